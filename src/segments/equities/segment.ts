import { hasKey } from "../../clearing/parameters/values.ts";
import type { Segment } from "../../clearing/segment.ts";
import { instructionConfirm, instructionsList } from "../../clearing/settlement/requests.ts";
import { eligibility } from "../../rulebook/eligible-shares.ts";
import {
  blockCredit,
  settlementDays,
  shareCallThreshold,
  shareFluctuation,
  shareSpreadCredit,
  shareSpreadOrder,
  shareSpreadRatio,
} from "../../rulebook/equities.ts";
import { equitiesHours } from "../../rulebook/hours.ts";
import { shareSuspension } from "../crossings.ts";
import { equitiesCollateral } from "./collateral.ts";
import { takeWaitingDeliveries } from "./deliveries.ts";
import { equitiesMargin } from "./margin.ts";
import { equitiesMarginCalls } from "./margin-calls.ts";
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
    subaccounts: false,
    session: "accountCreation",
  },
  products: { spot },
  knows: ({ book }, instrument) => hasKey(book, eligibility, instrument),
  productFor: () => "spot",
  onSuspension: (ctx, share, suspended) => shareSuspension.send(ctx, { share, suspended }),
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
      toOwn: false,
    },
    giveUp: {
      article: "4.3.1.10",
      session: sessionFor("spotManagement"),
      automatic: false,
    },
    positionTransfer: {
      article: "4.3.1.9",
      causes: ["reorganisation", "clientRequest"],
      price: (_ctx, { price }) => price,
    },
  },
  hours: equitiesHours,
  sessions: equitiesSessions,
  atOpen: [takeWaitingDeliveries],
  atClose: [],
  parameters: [
    eligibility,
    settlementDays,
    shareFluctuation,
    blockCredit,
    shareSpreadCredit,
    shareSpreadRatio,
    shareSpreadOrder,
    shareCallThreshold,
  ],
  margin: equitiesMargin,
  marginCalls: equitiesMarginCalls,
  collateral: equitiesCollateral,
  requests: [instructionConfirm, instructionsList],
};
