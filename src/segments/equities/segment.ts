import { settingOf } from "../../clearing/parameters/values.ts";
import type { Segment } from "../../clearing/segment.ts";
import { instructionConfirm, instructionsList } from "../../clearing/settlement/requests.ts";
import { eligibility } from "../../rulebook/eligible-shares.ts";
import {
  blockCredit,
  settlementDays,
  shareFluctuation,
  shareSpreadCredit,
  shareSpreadOrder,
  shareSpreadRatio,
} from "../../rulebook/equities.ts";
import { equitiesHours } from "../../rulebook/hours.ts";
import { equitiesMargin } from "./margin.ts";
import { equitiesSessions, sessionFor } from "./sessions.ts";
import { spot } from "./spot.ts";

/** Renta variable: Part 4 of the rulebook. */
export const equities: Segment = {
  name: "equities",
  accounts: {
    article: "4.3.1.1",
    own: [
      { account: "P1301", products: ["spot"] },
      { account: "P1201", products: ["repo", "lending"] },
    ],
    kinds: ["own", "client", "omnibus", "gross"],
    session: "accountCreation",
  },
  products: { spot },
  knows: (ctx, instrument) => settingOf(ctx, eligibility, instrument) !== undefined,
  management: {
    annul: { article: "4.2.3.4", roles: ["venue"], session: sessionFor("spotManagement") },
    allocate: {
      article: "4.3.1.3",
      roles: ["venue"],
      rolesArticle: "4.3.1.7",
      session: sessionFor("spotAllocation"),
    },
    transfer: {
      article: "4.3.1.6",
      roles: ["venue"],
      rolesArticle: "4.3.1.8",
      session: sessionFor("spotCorrection"),
      fromResidual: false,
    },
  },
  hours: equitiesHours,
  sessions: equitiesSessions,
  atClose: [],
  parameters: [
    eligibility,
    settlementDays,
    shareFluctuation,
    blockCredit,
    shareSpreadCredit,
    shareSpreadRatio,
    shareSpreadOrder,
  ],
  margin: equitiesMargin,
  requests: [instructionConfirm, instructionsList],
};
