import { list } from "./list.ts";

/** Those that are about one offering. */
export const OFFERING_LISTS = {
  holders: list("holders.list", {
    columns: [
      "docType",
      "docNumber",
      "account",
      "name",
      "units",
      "granted",
      "received",
      "assigned",
      "subscribed",
      "available",
    ],
  }),
  assignments: list("assignments.list", {
    columns: ["receipt", "enteredAt", "agent", "fromName", "toName", "available", "rights", "enteredBy"],
  }),
  orders: list("orders.list", {
    machine: "order",
    columns: ["order", "state", "round", "agent", "docNumber", "name", "units", "amount", "reference"],
  }),
  allotments: list("allotments.list", {
    columns: ["form", "round", "agent", "docNumber", "name", "requested", "units", "amount"],
  }),
  agentBalances: list("agentBalances.list", {
    machine: "agentBalance",
    columns: ["agent", "state", "units", "amount", "dueAt", "paidAt", "reference"],
    rowActions: ({ offering, agent, state }) =>
      state === "settled"
        ? {}
        : { [state === "late" ? "agentBalance.authorise" : "agentBalance.confirm"]: { offering, agent } },
  }),
  packages: list("packages.list", {
    machine: "package",
    columns: ["package", "flag", "state", "agent", "custodian", { count: ({ forms }) => forms.length }],
    rowActions: ({ package: id, state }) => ({
      ...(state === "created" && { "package.transfer": { package: id } }),
      ...(state === "inTransfer" && { "package.accept": { package: id }, "package.reject": { package: id } }),
    }),
  }),
  placements: list("placements.list", {
    machine: "placement",
    columns: [
      "placement",
      "folio",
      "flag",
      "state",
      "agent",
      "custodian",
      "name",
      "account",
      "units",
      "reason",
    ],
  }),
};

export const OFFERINGS = list("offerings.list", {
  machine: "offering",
  columns: [
    "offering",
    "state",
    "instrument",
    "units",
    "price",
    "firstRoundDemand",
    "secondRoundDemand",
    "allotted",
    "closesAt",
  ],
  actions: ["offering.open"],
  opens: ({ offering }) => ({ page: "timetable", params: { offering } }),
});

export const AGENT_USERS = list("agentUsers.list", {
  machine: "agentUser",
  columns: ["login", "state", "agent", "role", "firstName", "lastName", "addresses"],
  actions: ["agentUser.create"],
  rowActions: ({ login, state }) => ({
    "agentUser.amend": { login },
    "agentUser.reset": { login },
    [state === "active" ? "agentUser.lock" : "agentUser.unlock"]: { login },
  }),
});
