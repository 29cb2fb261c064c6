import { BEFORE_THE_CLOCK, type Instant } from "../basics/instants.ts";
import { OFFERING_ROLES } from "../basics/roles.ts";
import type { Context } from "../clearing/context.ts";
import { CLOSURE_MESSAGE } from "../clearing/house.ts";
import { entitiesList, entityGet, machinesList } from "../clearing/inspection/entities.ts";
import { entityHistory } from "../clearing/inspection/history.ts";
import { overviewGet, overviewOf } from "../clearing/inspection/overview.ts";
import { type Message, passOverMessage, receiveMessage } from "../clearing/messages.ts";
import { nextTask, stepNextTask } from "../clearing/time/tasks.ts";
import type { Declaration } from "../requests/declaration.ts";
import { atOnce } from "../requests/lengthy.ts";
import { OFFERING_REQUESTS } from "../segments/offering/requests.ts";
import { endStages, nextStageEnd } from "../segments/offering/stages.ts";
import { INSTALL, install, installRequest } from "./built-in-tables.ts";
import { type Domain, FIRE, RECEIVE, runWith, STEP } from "./domain.ts";

const overview: Declaration<Context> = {
  ...overviewGet,
  handle: (ctx) => ({
    ...atOnce(overviewOf(ctx)),
    nextEvent: nextStageEnd(ctx),
  }),
};

const inspection = [overview, machinesList, entitiesList, entityGet(OFFERING_REQUESTS), entityHistory].map(
  (request): Declaration<Context> => ({
    ...request,
    roles: ["operator", "auditor", "depository", ...OFFERING_ROLES],
  }),
);

const requests = [...OFFERING_REQUESTS, ...inspection];

const handlers = new Map<string, (ctx: Context, fields: never) => unknown>([
  ...requests.map(({ type, handle }) => [type, handle] as const),
  [INSTALL, install],
  [FIRE, (ctx, { due }: { due: Instant }) => endStages(ctx, due)],
  [STEP, stepNextTask],
  [
    RECEIVE,
    (ctx, { source, message }: { source: string; message: Message }) =>
      (message.kind === CLOSURE_MESSAGE ? receiveMessage : passOverMessage)(ctx, source, message),
  ],
]);

/** Primary offerings clear nothing. Of the house's news they take only the time and the closures. */
export const offeringDomain: Domain = {
  name: "offering",
  signatures: requests,
  // The tasks and queries shared with clearing are typed for a clearing segment, but these never read one.
  run: (scope, request) => runWith(handlers, scope as Context, request),
  install: (book) => installRequest(book, []),
  dueWork(book, until) {
    const queued = nextTask(book);
    if (queued !== undefined)
      return { request: { type: STEP, fields: { task: queued.task, subject: queued.subject } } };
    const due = until === BEFORE_THE_CLOCK ? undefined : nextStageEnd({ book });
    return due !== undefined && due <= until
      ? { request: { type: FIRE, fields: { due } }, at: due }
      : undefined;
  },
};
