import type { Declaration } from "../requests/declaration.ts";
import { accountClose, accountOpen, accountStatusRequests, accountsList } from "./accounts/requests.ts";
import { alertDismiss, alertsList } from "./alerts.ts";
import type { Context } from "./context.ts";
import { marginGet, marginsList } from "./margin/requests.ts";
import { memberAdmit, memberAmend, memberStatusRequests, membersList } from "./members/requests.ts";
import { parameterSet, parametersList } from "./parameters/requests.ts";
import { balanceGet, positionsList } from "./positions/requests.ts";
import { closesList, priceGet, priceSet } from "./prices/requests.ts";
import type { Segment } from "./segment.ts";
import { instrumentResume, instrumentSuspend } from "./suspensions.ts";
import { sessionExtend, sessionsList } from "./time/requests.ts";
import { tradeSubmit } from "./trades/acceptance.ts";
import { tradeAllocate, tradeAnnul, tradeTransfer } from "./trades/management.ts";
import { recordsList, tradeGet, tradesList } from "./trades/queries.ts";

/** Every request that a segment takes, in the order of the protocol reference. */
export function requestsOf(segment: Segment): Declaration<Context>[] {
  return [
    memberAdmit,
    memberAmend,
    ...memberStatusRequests,
    membersList,
    accountOpen,
    ...accountStatusRequests,
    accountClose,
    accountsList,
    instrumentSuspend,
    instrumentResume,
    priceSet,
    priceGet,
    closesList,
    tradeSubmit(segment),
    tradeAnnul(segment),
    tradeAllocate(segment),
    tradeTransfer(segment),
    tradeGet,
    tradesList,
    recordsList,
    positionsList,
    marginGet(segment),
    marginsList,
    balanceGet,
    sessionExtend,
    sessionsList,
    parameterSet,
    parametersList,
    alertsList,
    alertDismiss,
    ...segment.requests,
  ];
}
