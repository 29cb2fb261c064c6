import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { spreadCredit, spreadOrder, spreadRatio } from "../../src/rulebook/group-credits.ts";
import {
  callThreshold,
  fluctuation,
  minimumSpread,
  timeSpreadFactor,
  volatilityShift,
} from "../../src/rulebook/margin-classes.ts";

const whole = readFileSync(
  new URL("../../../shared/rulebook/2-derivatives-risk.txt", import.meta.url),
  "utf8",
);
const article = whole.slice(whole.search(/^Artículo 2\.5\.1\.4\./m), whole.search(/^Artículo 2\.5\.1\.5\./m));
const ROWS = article.split("\n").map((line) => line.split("\t"));

const number = (cell) => Number((Number.parseFloat(cell) / (cell.endsWith("%") ? 100 : 1)).toFixed(6));
const builtIn = ({ builtIn: values }, key) => values.find((value) => value.key === key)?.value;
const ours = (tables, keys) => keys.map((key) => tables.map((table) => Number(builtIn(table, key))));
const last = (rows, count) => rows.map((row) => row.slice(-count).map(number));
const each = (pattern, names) => names.split(" ").map((name) => pattern.replace("_", name));

const TES = each("H_", "1 2 3 4 5 6 7 8");
const DOLLAR = (count) => Array(count).fill("USDCOP");
const INDEX = ["COLCAP", "COLCAP"];
const CASH = each(
  "_",
  "BOGOTA BVC CELSIA CEMARGOS GRUPOARGOS GEB:cash ISA NUTRESA PFAVAL PFCEMARGOS PFGRUPSURA",
);
const ELECTRICITY = each("electricity:_", "1-4 5-8 9-18 19-24 25-72 1-4 5-8 9-18 19-24 25-72");
const OIS = each("ois:_", "1-3 1-3 6 9 12 18");

test("every fluctuation and volatility shift is the printed one", () => {
  const keys = [
    ...TES,
    ...DOLLAR(6),
    ...each("_", "ECOPETROL PFBCOLOM GRUPOSURA CORFICOLCF PFGRUPOARG PFDAVVNDA CNEC BCOLOMBIA GEB"),
    ...INDEX,
    ...ELECTRICITY,
    ...CASH,
    ...each("_:option", "ECOPETROL PFAVAL PFBCOLOM"),
    ...OIS,
  ];
  const rows = ROWS.filter((row) => row.includes("Porcentual")).slice(0, keys.length);
  const printed = rows.map((row) =>
    row.slice(row.indexOf("Porcentual") + 1).filter((cell) => cell !== "N/A"),
  );
  const found = keys.map((key, at) => {
    const second = ELECTRICITY.includes(key) ? callThreshold : volatilityShift;
    return ours([fluctuation, second].slice(0, printed[at].length), [key])[0];
  });
  expect(found).toEqual(printed.map((cells) => cells.map(number)));
});

test("every time-spread factor, minimum spread and call threshold is the printed one", () => {
  const keys = [
    ...TES,
    ...DOLLAR(6),
    ...each("_", "ECOPETROL BCOLOMBIA CNEC CORFICOLCF GEB GRUPOSURA PFDAVVNDA PFBCOLOM PFGRUPOARG"),
    ...INDEX,
    ...CASH,
    ...each("_:option", "ECOPETROL PFBCOLOM PFAVAL"),
    ...OIS,
  ];
  const rows = ROWS.filter((row) => /\t\d\.\d+\t[\d.]+\t[\d.]+%$/.test(row.join("\t"))).slice(0, keys.length);
  expect(ours([timeSpreadFactor, minimumSpread, callThreshold], keys)).toEqual(last(rows, 3));
});

test("every credit, order and ratio between TES buckets is the printed one", () => {
  const rows = ROWS.filter(([first]) => TES.includes(first)).map((row) => row.slice(1).filter(Boolean));
  const fromDiagonal = (table, absent) =>
    TES.map((first, at) => TES.slice(at).map((second) => builtIn(table, `${first}~${second}`) ?? absent));
  expect(fromDiagonal(spreadCredit, 0).map((row) => row.map(Number))).toEqual(last(rows.slice(0, 8), 8));
  expect(fromDiagonal(spreadOrder, "-")).toEqual(rows.slice(8));
  const ratios = ROWS.filter(([first]) => /^H\d\/H\d$/.test(first));
  expect(Object.fromEntries(spreadRatio.builtIn.map(({ key, value }) => [key, value]))).toEqual(
    Object.fromEntries(ratios.map(([pair, ratio]) => [pair.replace("/", "~"), ratio])),
  );
});

test("every credit between the index and a share is the printed one, in its order", () => {
  const shares = `PFBCOLOM ECOPETROL GRUPOSURA GRUPOARGOS CEMARGOS ISA NUTRESA PFGRUPSURA PFAVAL PFCEMARGOS
    PFBCOLOM:option ECOPETROL:option PFAVAL:option BOGOTA CELSIA GEB:cash CORFICOLCF PFGRUPOARG PFDAVVNDA CNEC
    BCOLOMBIA GEB BVC`.split(/\s+/);
  const printed = ROWS.filter(([order, pair]) => /^\d+$/.test(order) && pair?.includes("y/o"));
  expect(
    shares.map((share) =>
      [spreadOrder, spreadCredit].map((table) => Number(builtIn(table, `COLCAP~${share}`) ?? 0)),
    ),
  ).toEqual(printed.map(([order, , credit]) => (credit === "0%" ? [0, 0] : [Number(order), number(credit)])));
});
