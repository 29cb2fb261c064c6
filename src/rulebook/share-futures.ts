/** One row of 2.5.1.4, items 3 and 7. */
export interface ShareFutureRow {
  readonly share: string;
  readonly fluctuation: string;
  readonly minimumSpread: string;
  readonly callThreshold: string;
}

type Printed = [share: string, fluctuation: string, minimumSpread: string, callThreshold: string];

function rows(printed: Printed[]): ShareFutureRow[] {
  return printed.map(([share, fluctuation, minimumSpread, callThreshold]) => ({
    share,
    fluctuation,
    minimumSpread,
    callThreshold,
  }));
}

export const DELIVERABLE_SHARES: readonly ShareFutureRow[] = rows([
  ["ECOPETROL", "0.14", "231", "0.0843"],
  ["BCOLOMBIA", "0.147", "556", "0.0897"],
  ["PFBCOLOM", "0.138", "570", "0.0832"],
  // Bancolombia's futures became Cibest's on the same terms (2.7.2.8).
  ["CIBEST", "0.147", "556", "0.0897"],
  ["PFCIBEST", "0.138", "570", "0.0832"],
  ["CNEC", "0.156", "208", "0.0946"],
  ["CORFICOLCF", "0.137", "2615", "0.0839"],
  ["GEB", "0.129", "64", "0.079"],
  ["GRUPOSURA", "0.22", "1349", "0.1349"],
  ["PFDAVVNDA", "0.122", "610", "0.0753"],
  ["PFGRUPOARG", "0.192", "908", "0.1187"],
]);

export const CASH_SETTLED_SHARES: readonly ShareFutureRow[] = rows([
  ["BOGOTA", "0.168", "382", "0.1037"],
  ["BVC", "0.143", "247", "0.0884"],
  ["CELSIA", "0.156", "310", "0.0959"],
  ["CEMARGOS", "0.186", "28", "0.113"],
  ["GEB", "0.129", "2283", "0.079"],
  ["GRUPOARGOS", "0.19", "105", "0.1155"],
  ["ISA", "0.155", "871", "0.0942"],
  ["NUTRESA", "0.233", "1420", "0.1428"],
  ["PFAVAL", "0.143", "86", "0.0865"],
  ["PFCEMARGOS", "0.216", "64", "0.1337"],
  ["PFGRUPSURA", "0.236", "376", "0.1432"],
]);

/** One column of both tables, by share. */
export function byShare(column: "fluctuation" | "callThreshold"): Record<string, string> {
  const all = [...DELIVERABLE_SHARES, ...CASH_SETTLED_SHARES];
  return Object.fromEntries(all.map((row) => [row.share, row[column]]));
}
