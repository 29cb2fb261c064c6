import { createStore, useStore } from "../store.ts";

export type Params = Readonly<Record<string, string | undefined>>;

/** All that a page shows follows from this, which is kept in the address: `#/segment/page?params&asOf=`. */
export interface Place {
  readonly segment: string;
  readonly page: string;
  readonly params: Params;
  readonly asOf?: string;
}

/** What is not given stays as it is, except that another page starts without parameters. */
export type Destination = Partial<Place>;

function placeIn(hash: string): Place {
  const [, segment = "", page, query] = /^#\/(\w*)\/?([\w-]*)\??(.*)$/.exec(hash) ?? [];
  const { asOf, ...params } = Object.fromEntries(new URLSearchParams(query));
  return { segment, page: page || "today", params, asOf };
}

const place = createStore(placeIn(location.hash));
addEventListener("hashchange", () => place.set(placeIn(location.hash)));

export function usePlace(): Place {
  return useStore(place);
}

export function queryOf(params: Params): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return new URLSearchParams(given).toString();
}

export function addressOf(to: Destination): string {
  const { segment, page, params, asOf } = {
    ...place.get(),
    ...(to.page !== undefined && { params: {} }),
    ...to,
  };
  const query = queryOf({ ...params, asOf });
  return `#/${segment}/${page}${query && `?${query}`}`;
}

export function go(to: Destination): void {
  location.hash = addressOf(to);
}

/** Leaves no step for the Back button. */
export function goInstead(to: Destination): void {
  location.replace(addressOf(to));
}

export function entityPlace(machine: string, entity: string): Destination {
  return { page: "entity", params: { machine, entity } };
}

export function marginPlace({ member, account }: { member: string; account: string }): Destination {
  return { page: "margin", params: { member, account } };
}
