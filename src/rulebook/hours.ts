import { type BuiltInValue, KINDS, type Parameter, printed, projectDefault } from "./parameter.ts";

/** The general hours (1.8.1.1) are missing from our copy. */
const GENERAL = projectDefault({
  clearingDay: "07:00-22:00",
  dailySettlement: "07:00-08:30",
  lateSettlement: "08:30-11:00",
  collateral: "07:00-18:00",
});

function hours(builtIn: readonly BuiltInValue[]): Parameter {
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

export const equitiesHours: Parameter = hours(
  printed("4.7.1.1", {
    spotAcceptance: "08:00-16:20", // item 3
    spotManagement: "08:00-18:15", // 4
    spotManagementOnSettlementDate: "08:00-11:55", // 5
    accountCreation: "08:00-18:00", // 6
    spotAllocation: "08:00-18:05", // 12
    spotAllocationOnSettlementDate: "08:00-11:55", // 13
    spotCorrection: "08:00-18:05", // 16
    spotCorrectionOnSettlementDate: "08:00-11:55", // 17
    spotSettlement: "12:00-17:00", // 20
    spotCashCollection: "13:30-15:00", // 20, stage 3
  }),
);

export const derivativesHours: Parameter = hours(
  printed("2.6.1.1", {
    acceptance: "08:00-17:15", // dollar, TES and OIS contracts
    equityAcceptance: "08:00-16:30 New York",
    electricityAcceptance: "08:45-13:30",
    management: "08:00-17:30",
  }),
);
