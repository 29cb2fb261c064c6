// A user's program, compiled against the package's types. Only its import is run.

import { type Client, ConnectionError, connect, type Transition } from "contraparte";

if (typeof connect !== "function" || typeof ConnectionError !== "function") throw new Error("No client.");

export async function use(client: Client): Promise<string[]> {
  const seen: string[] = [];
  await client.subscribe({ segment: "equities", from: { seq: 1 } }, ({ to }: Transition) => seen.push(to));

  const positions = await client.request({ type: "positions.list", segment: "equities", member: "M001" });
  // @ts-expect-error A reply may be a refusal.
  positions.result;
  if (!positions.ok) return [positions.error.code];
  // @ts-expect-error The result is that of the request.
  positions.result.total;

  // @ts-expect-error No such request.
  await client.request({ type: "position.list", segment: "equities" });
  // @ts-expect-error A field is missing.
  await client.request({ type: "margin.get", segment: "equities", member: "M001" });
  // @ts-expect-error Amounts are strings.
  await client.request({ type: "fixing.set", index: "TRM", date: "2025-02-10", value: 4100 });

  return positions.result.items.map(({ quantity }) => quantity);
}
