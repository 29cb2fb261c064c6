import { moment } from "../format/local.ts";
import { ActionButton } from "../forms/action.tsx";
import { frameOf } from "../protocol/requests.ts";
import type { ResultOf } from "../protocol/types.ts";
import { ask } from "../server/live.ts";
import { useNow, useReading } from "../server/queries.ts";
import { say } from "../words/say.ts";
import { useDesk } from "./desk.ts";

async function nextEventIn(segments: readonly string[]): Promise<{ at?: string }> {
  const overviews = await Promise.all(
    segments.map((segment) => ask<ResultOf<"overview.get">>(frameOf("overview.get", segment, {}))),
  );
  const [at] = overviews.flatMap(({ nextEvent }) => nextEvent ?? []).sort();
  return at === undefined ? {} : { at };
}

export function Clock() {
  const { session, asOf, may } = useDesk();
  const now = useNow();
  const next = useReading("nextEvent", () => nextEventIn(session.segments), may("clock.set"));
  const label =
    asOf !== undefined ? "pastClock" : session.clock === "simulated" ? "simulatedClock" : "wallClock";
  return (
    <>
      <p className="clock">
        <small>{say(label)}</small>
        <time dateTime={now}>
          {now === undefined ? "—" : moment(now).slice(0, asOf === undefined ? 16 : undefined)}
        </time>
      </p>
      {next.data && (
        <ActionButton request="clock.set" fields={next.data}>
          {say(next.data.at === undefined ? "startClock" : "nextEvent")}
        </ActionButton>
      )}
    </>
  );
}
