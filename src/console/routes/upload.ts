import { runBacktest } from "../../backtest/run.ts";
import { Failure } from "../../basics/failure.ts";
import { CATALOGUE } from "../../engine/admission.ts";
import { SEGMENT_DOMAINS } from "../../engine/domains.ts";
import { readCurves } from "../../files/curves.ts";
import { readFixings } from "../../files/fixings.ts";
import { FIXING_INDEXES } from "../../files/index-names.ts";
import { OFFERING_FILES, readOfferingFile } from "../../files/offering-files.ts";
import { readPrices } from "../../files/prices.ts";
import { CURVE_RATES, DATE_ORDERS, DECIMAL_MARKS, type Hints, RATE_UNITS } from "../../files/reading.ts";
import { HttpRefusal, type Route, readBody, requireSender, sendJson } from "../../gateway/http.ts";

/** A file is read on the thread that clears, so the large ones are left to `contraparte import`. */
const MAX_UPLOAD_BYTES = 1024 * 1024;

interface Reader {
  /** Only those who may send this request may upload. */
  readonly request: string;
  read(bytes: Uint8Array, query: URLSearchParams): object;
}

const READERS = new Map<string, Reader>([
  ...OFFERING_FILES.map((kind): [string, Reader] => [
    `/imports/${kind}`,
    {
      request: kind === "holders" ? "holders.load" : `${kind}.upload`,
      read: (bytes, query) =>
        readOfferingFile(kind, bytes, query.get("name") ?? "", {
          ...hintsIn(query),
          offering: query.get("offering") ?? "",
        }),
    },
  ]),
  [
    "/imports/prices",
    {
      request: "price.set",
      read: (bytes, query) =>
        readPrices(bytes, query.get("name") ?? "", {
          ...hintsIn(query),
          segment: required(
            query,
            "segment",
            SEGMENT_DOMAINS.map(({ name }) => name),
          ),
          instrument: query.get("instrument") ?? undefined,
          date: query.get("date") ?? undefined,
        }),
    },
  ],
  [
    "/imports/fixings",
    {
      request: "fixing.set",
      read: (bytes, query) =>
        readFixings(bytes, { ...hintsIn(query), index: required(query, "index", FIXING_INDEXES) }),
    },
  ],
  [
    "/imports/curves",
    {
      request: "curve.set",
      read: (bytes, query) =>
        readCurves(bytes, query.get("name") ?? "", {
          ...hintsIn(query),
          curve: query.get("curve") ?? "",
          date: query.get("date") ?? undefined,
          rates: query.has("rates") ? required(query, "rates", CURVE_RATES) : undefined,
        }),
    },
  ],
  [
    "/backtests",
    {
      request: "margins.list",
      read: (bytes, query) =>
        runBacktest(bytes, query.get("name") ?? "", { ...Object.fromEntries(query), ...hintsIn(query) }),
    },
  ],
]);

function required<Option extends string>(
  query: URLSearchParams,
  name: string,
  options: readonly Option[],
): Option {
  const chosen = options.find((option) => option === query.get(name));
  if (chosen === undefined) throw new HttpRefusal(400, `${name}: expected one of ${options.join(", ")}.`);
  return chosen;
}

function hintsIn(query: URLSearchParams): Hints {
  const optional = <Option extends string>(name: string, options: readonly Option[]): Option | undefined =>
    query.has(name) ? required(query, name, options) : undefined;
  return {
    encoding: query.get("encoding") ?? undefined,
    column: query.get("column") ?? undefined,
    dateOrder: optional("dateOrder", DATE_ORDERS),
    decimal: optional("decimal", DECIMAL_MARKS),
    unit: optional("unit", RATE_UNITS),
  };
}

/** Reads a file and answers with its requests, or its backtest. It changes nothing. */
export const uploadRoute: Route = async (exchange) => {
  const { request, response, url } = exchange;
  const reader = READERS.get(url.pathname);
  if (reader === undefined) return false;
  if (request.method !== "POST") throw new HttpRefusal(405, `${url.pathname} takes POST.`);
  const { role } = requireSender(exchange);
  const signatures = [...(CATALOGUE.get(reader.request)?.values() ?? [])];
  if (!signatures.some(({ roles }) => roles.some((allowed) => allowed === role)))
    throw new HttpRefusal(403, `The role ${role} may not send ${reader.request}.`);

  const bytes = await readBody(request, MAX_UPLOAD_BYTES);
  try {
    sendJson(response, 200, reader.read(bytes, url.searchParams));
  } catch (error) {
    throw error instanceof Failure ? new HttpRefusal(422, error.message) : error;
  }
  return true;
};
