import type { Declaration } from "../requests/declaration.ts";
import {
  accountClose,
  accountConfirm,
  accountOpen,
  accountStatusRequests,
  accountsList,
} from "./accounts/requests.ts";
import { alertDismiss, alertsList } from "./alerts.ts";
import { approvalRequests } from "./approvals/approvals.ts";
import { billingRequests } from "./billing/requests.ts";
import {
  collateralDeposit,
  collateralList,
  collateralMovementsList,
  collateralRelease,
  collateralSubstitute,
  collateralTransfer,
} from "./collateral/requests.ts";
import type { Context } from "./context.ts";
import { defaultRequests } from "./defaults/requests.ts";
import { fundRequests } from "./fund/requests.ts";
import { giveUpRequests } from "./give-ups/requests.ts";
import { entitiesList, entityGet, machinesList } from "./inspection/entities.ts";
import { entityHistory } from "./inspection/history.ts";
import { overviewGet } from "./inspection/overview.ts";
import { instrumentList } from "./instruments/listing.ts";
import {
  instrumentEstimate,
  instrumentResume,
  instrumentSuspend,
  suspensionsList,
} from "./instruments/requests.ts";
import { limitsList } from "./limits/limits.ts";
import { marginGet, marginSimulate, marginsList } from "./margin/requests.ts";
import { marginCallsList, marginCallWithdraw } from "./margin-calls/requests.ts";
import { memberAdmit, memberAmend, memberStatusRequests, membersList } from "./members/requests.ts";
import { parameterSet, parametersList } from "./parameters/requests.ts";
import { netPaymentsList, paymentConfirm, paymentsList } from "./payments/requests.ts";
import { balanceGet, positionsList } from "./positions/requests.ts";
import { closesList, priceGet, priceSet } from "./prices/requests.ts";
import { holderClear } from "./screening/holders.ts";
import type { Segment } from "./segment.ts";
import { stressRequests } from "./stress/requests.ts";
import { sessionExtend, sessionsList } from "./time/requests.ts";
import { tradeSubmit } from "./trades/acceptance.ts";
import { tradeAnnul } from "./trades/annulment.ts";
import { tradeAllocate, tradeTransfer } from "./trades/management.ts";
import { allocationsList, transfersList } from "./trades/monthly-reports.ts";
import { positionTransferRequests } from "./trades/position-transfer-requests.ts";
import { recordsList, tradeGet, tradesList } from "./trades/queries.ts";
import { registrationRequests } from "./trades/registration.ts";
import { tradeReject } from "./trades/rejection.ts";

/** Every request that a segment takes, in the order of the protocol reference. */
export function requestsOf(segment: Segment): Declaration<Context>[] {
  const business = businessRequests(segment);
  const requests = [...business, ...approvalRequests(business)];
  return [...requests, overviewGet, machinesList, entitiesList, entityGet(requests), entityHistory];
}

function businessRequests(segment: Segment): Declaration<Context>[] {
  return [
    memberAdmit(segment),
    memberAmend(segment),
    ...memberStatusRequests,
    membersList,
    accountOpen,
    accountConfirm,
    holderClear,
    ...accountStatusRequests,
    accountClose,
    accountsList,
    instrumentList(segment),
    instrumentSuspend,
    instrumentResume,
    instrumentEstimate,
    suspensionsList,
    priceSet(segment),
    priceGet,
    closesList,
    tradeSubmit(segment),
    tradeAnnul(segment),
    tradeReject,
    tradeAllocate(segment),
    tradeTransfer(segment),
    ...registrationRequests(segment),
    ...giveUpRequests(segment),
    ...positionTransferRequests(segment),
    tradeGet,
    tradesList,
    recordsList,
    allocationsList,
    transfersList,
    positionsList,
    marginGet(segment),
    marginSimulate(segment),
    marginsList,
    limitsList,
    ...stressRequests,
    ...fundRequests,
    marginCallsList,
    marginCallWithdraw,
    ...defaultRequests,
    collateralDeposit,
    collateralRelease,
    collateralSubstitute,
    collateralTransfer,
    collateralList,
    collateralMovementsList,
    paymentsList,
    netPaymentsList,
    paymentConfirm,
    balanceGet,
    ...(segment.fees ? billingRequests : []),
    sessionExtend,
    sessionsList,
    parameterSet,
    parametersList,
    alertsList,
    alertDismiss,
    ...segment.requests,
  ];
}
