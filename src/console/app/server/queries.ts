import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useDesk } from "../frame/desk.ts";
import { frameOf } from "../protocol/requests.ts";
import type { FieldsOf, ItemOf, Page, RequestType, ResultOf, Row } from "../protocol/types.ts";
import { ask } from "./live.ts";
import { readItems } from "./paging.ts";

/** Keeps what `read` gives up to date, unless it is about the past. `key` tells it from other readings. */
export function useReading<Result>(
  key: unknown,
  read: () => Promise<Result>,
  enabled = true,
): UseQueryResult<Result> {
  const { asOf } = useDesk();
  return useQuery({ queryKey: [asOf ?? "present", key], queryFn: read, enabled });
}

/** For what is too costly to keep up to date: it is read once, each time that it comes onto the screen. */
export function useSnapshot<Result>(key: unknown, read: () => Promise<Result>): UseQueryResult<Result> {
  const { asOf } = useDesk();
  return useQuery({
    queryKey: ["snapshot", asOf, key],
    queryFn: read,
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
}

/** A query to the segment on the screen, at the instant on the screen. */
export function useAnswer<Type extends RequestType>(
  type: Type,
  fields: FieldsOf<Type>,
): UseQueryResult<ResultOf<Type>> {
  const { segment, asOf, may } = useDesk();
  const frame = frameOf(type, segment, fields, asOf);
  return useReading(frame, () => ask(frame), may(type));
}

/** A `count` that follows a list to its end. */
export const ALL = Number.POSITIVE_INFINITY;

/** Likewise, the first `count` items of a list. */
export function useItems<Type extends RequestType>(
  type: Type,
  fields: FieldsOf<Type>,
  count: number,
): UseQueryResult<Page<ItemOf<Type> & Row>> {
  const { segment, asOf, may } = useDesk();
  const frame = frameOf(type, segment, fields, asOf);
  return useReading([frame, count], () => readItems(frame, count), may(type));
}

/** The house's time, whatever the console is showing. A simulated clock has none until it is set. */
export function useClock(): UseQueryResult<ResultOf<"clock.get">> {
  const frame = { type: "clock.get" };
  return useQuery({ queryKey: ["present", frame], queryFn: () => ask(frame) });
}

/** The instant that the console is showing. */
export function useNow(): string | undefined {
  const present = useClock().data?.at;
  return useDesk().asOf ?? present;
}
