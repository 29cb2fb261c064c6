import { type Query, QueryClient } from "@tanstack/react-query";

/** A query is answered on the thread that clears, so a slow one rests for this many times as long as it took. */
const REST_FACTOR = 10;
const LONGEST_REST_MS = 30_000;

/** What the pages have read. The keys of those about the present start with "present". */
export const answers = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: "always", gcTime: 60_000 },
    mutations: { networkMode: "always" },
  },
});

let askedAt = new WeakMap<Query, number>();

answers.getQueryCache().subscribe((event) => {
  if (event.type === "updated" && event.action.type === "fetch") askedAt.set(event.query, Date.now());
});

function hasRested(query: Query): boolean {
  const answeredAt = query.state.dataUpdatedAt;
  const took = answeredAt - (askedAt.get(query) ?? answeredAt);
  return Date.now() >= answeredAt + Math.min(took * REST_FACTOR, LONGEST_REST_MS);
}

/** Reads again, now, all that is on the screen. Answers about the past stand. */
export function refresh(): void {
  // Those that waited for a lost connection were not slow.
  askedAt = new WeakMap();
  answers.invalidateQueries({ queryKey: ["present"] });
}

/** The same, but it leaves a query that is under way to finish, and a slow one to rest. */
export function refreshGently(): void {
  answers.invalidateQueries({ queryKey: ["present"], predicate: hasRested }, { cancelRefetch: false });
}
