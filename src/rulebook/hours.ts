import { type BuiltInValue, KINDS, type Parameter, printed, projectDefault } from "./parameter.ts";

/** The general hours (1.8.1.1) are missing from our copy. */
const GENERAL = projectDefault({
  clearingDay: "07:00-22:00",
  dailySettlement: "07:00-08:30",
  lateSettlement: "08:30-11:00",
  collateral: "07:00-18:00",
});

export function hours(builtIn: readonly BuiltInValue[]): Parameter {
  return {
    name: "hours",
    description:
      "A session's hours. Each day's sessions are scheduled at midnight; `session.extend` moves today's.",
    keyedBy: "session",
    newKeys: "none",
    kind: KINDS.hours,
    builtIn: [...GENERAL, ...builtIn],
  };
}

export const equitiesHours: Parameter = hours([
  ...printed("4.7.1.1", {
    repoAcceptance: "08:00-18:00", // item 1
    lendingAcceptance: "08:00-19:00", // 2
    spotAcceptance: "08:00-16:20", // 3
    spotManagement: "08:00-18:15", // 4
    spotManagementOnSettlementDate: "08:00-11:55", // 5
    accountCreation: "08:00-18:00", // 6
    repoAgents: "08:00-16:45", // 8
    lendingAgents: "08:00-18:45", // 9
    spotAgents: "08:00-18:05", // 10
    spotAgentsOnSettlementDate: "08:00-11:55", // 11
    spotAllocation: "08:00-18:05", // 12
    spotAllocationOnSettlementDate: "08:00-11:55", // 13
    repoCorrection: "08:00-16:30", // 14
    lendingCorrection: "08:00-18:30", // 15
    spotCorrection: "08:00-18:05", // 16
    spotCorrectionOnSettlementDate: "08:00-11:55", // 17
    repoSettlement: "08:00-18:00", // 18
    repoReturnSettlement: "10:00-18:00", // 18
    repoGrace: "18:00-20:00", // 18, stage 2
    lateCash: "07:00-10:00", // 18, 19 and 23
    lendingSettlement: "08:00-19:00", // 19
    spotSettlement: "12:00-17:00", // 20
    spotCashCollection: "13:30-15:00", // 20, stage 3
    spotEarlySettlement: "08:00-16:30", // 21
    lendingEarlySettlement: "08:00-18:25", // 22
  }),
  ...printed("4.4.3.6", { repoExclusion: "07:00-10:00", repoRelease: "10:00-15:00" }),
]);

/** Part 3's hours (3.7.1.1) are missing from our copy. */
export const fixedIncomeHours: Parameter = hours(
  projectDefault({
    bondAcceptance: "08:00-17:00",
    bondManagement: "08:00-17:00",
    bondSettlement: "08:00-19:00",
    lateCash: "07:00-10:00",
  }),
);

/** Part 5's hours are missing from our copy. */
export const swapsHours: Parameter = hours(projectDefault({ acceptance: "08:00-17:15" }));

export const derivativesHours: Parameter = hours(
  printed("2.6.1.1", {
    acceptance: "08:00-17:15", // dollar, TES and OIS contracts
    equityAcceptance: "08:00-16:30 New York",
    electricityAcceptance: "08:45-13:30",
    management: "08:00-17:30",
  }),
);
