// For each machine, by its id: contexts and events that between them take every transition, guards included.
// Every context is tried with every event in every state.

const account = { member: "M001", account: "P1301", clearingMember: "M001" };
const lot = (side, instruction, more) => ({
  ...account,
  side,
  quantity: "1",
  cash: "9",
  instruction,
  ...more,
});
const plain = (...types) => types.map((type) => ({ type }));

export const SAMPLES = {
  account: {
    contexts: [{ ...account, kind: "own" }],
    events: plain("suspend", "reinstate", "close"),
  },
  instruction: {
    contexts: [
      { ...account, instruction: "I", quantity: "10", cash: "-90", pending: "10", pendingCash: "90" },
    ],
    events: [
      { type: "confirm", pending: "0", pendingCash: "0" },
      { type: "confirm", pending: "0", pendingCash: "90" },
      { type: "confirm", pending: "4", pendingCash: "0" },
      ...plain("miss"),
    ],
  },
  member: {
    contexts: [{ member: "N001", kind: "nonClearing", clearingMember: "G001", agreements: ["G001"] }],
    events: [
      { type: "amend", terms: { name: "Another name" } },
      { type: "agree", clearingMember: "G002" },
      ...plain("suspend", "reinstate", "close"),
    ],
  },
  operation: {
    contexts: [
      { id: "BVC/T1", lots: [lot("buyer", "A"), lot("seller", "B")] },
      { id: "BVC/T1", lots: [lot("buyer", "A"), lot("seller", "B", { settled: true })] },
    ],
    events: [
      ...["allocate", "transfer", "net"].map((type) => ({ type, lots: [lot("buyer"), lot("seller")] })),
      { type: "settle", instruction: "A" },
      ...plain("accept", "annul"),
    ],
  },
  session: {
    contexts: [
      {
        date: "2025-02-10",
        name: "spotAcceptance",
        opensAt: "2025-02-10T08:00:00-05:00",
        closesAt: "2025-02-10T16:20:00-05:00",
      },
    ],
    events: [
      { type: "extend", closesAt: "2025-02-10T17:00:00-05:00" },
      { type: "postpone", opensAt: "2025-02-10T09:00:00-05:00" },
      ...plain("open", "close"),
    ],
  },
};
