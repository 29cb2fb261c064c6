/** Confirms, as the depository would, every instruction that is due on a date. */
export async function settle(client, segment, settlementDate) {
  let cursor;
  do {
    const { items, next } = await client.ask({ type: "instructions.list", segment, settlementDate, cursor });
    const due = items.filter(({ state }) => state === "pending");
    await client.flood(due.length, (n) => ({
      type: "instruction.confirm",
      segment,
      instruction: due[n].instruction,
    }));
    cursor = next;
  } while (cursor !== undefined);
}
