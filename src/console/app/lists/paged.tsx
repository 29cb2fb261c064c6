import type { ReactNode } from "react";
import { count } from "../format/local.ts";
import { go, usePlace } from "../navigation/place.ts";
import { Loaded } from "../parts/loaded.tsx";
import type { Row } from "../protocol/types.ts";
import { readItems } from "../server/paging.ts";
import { useReading } from "../server/queries.ts";
import { say } from "../words/say.ts";

const PAGE_SIZE = 50;

/** A cursor leads only forward, so we note where each was reached from. */
const reachedFrom = new Map<string, string | undefined>();

/** One page of a list, whose cursor is in the address. */
export function Paged({ frame, children }: { frame: Row; children(items: readonly Row[]): ReactNode }) {
  const { params } = usePlace();
  const { cursor } = params;
  const reading = useReading([frame, PAGE_SIZE, cursor], () => readItems(frame, PAGE_SIZE, cursor));
  const next = reading.data?.next;
  const turnTo = (to: string | undefined): void => go({ params: { ...params, cursor: to } });
  const turn = (phrase: "firstPage" | "previousPage" | "nextPage", isPossible: boolean, act: () => void) => (
    <button type="button" aria-disabled={!isPossible} onClick={() => isPossible && act()}>
      {say(phrase)}
    </button>
  );
  return (
    <section className="panel list">
      <Loaded from={reading}>{({ items }) => children(items)}</Loaded>
      {(cursor ?? next) !== undefined && (
        <footer>
          {reading.data && (
            <span className="muted">{say("rowsOnPage", { count: count(reading.data.items.length) })}</span>
          )}
          {turn("firstPage", cursor !== undefined, () => turnTo(undefined))}
          {turn("previousPage", reachedFrom.has(cursor ?? ""), () => turnTo(reachedFrom.get(cursor ?? "")))}
          {turn("nextPage", next !== undefined, () => {
            reachedFrom.set(next as string, cursor);
            turnTo(next);
          })}
        </footer>
      )}
    </section>
  );
}
