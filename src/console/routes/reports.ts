import { Refusal, type RefusalCode } from "../../basics/refusal.ts";
import { type HttpExchange, HttpRefusal, type Route, requireSender } from "../../gateway/http.ts";
import { fileNameOf, type Order, readOrder } from "../../reports/order.ts";
import { makeReport } from "../../reports/report.ts";

const PATH = "/reports";

const CONTENT_TYPES: Readonly<Record<Order["format"], string>> = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

const STATUSES: Partial<Record<RefusalCode, number>> = {
  invalid: 400,
  forbidden: 403,
  "not-found": 404,
  unavailable: 503,
};

/** Reports are made one at a time, since each is held in memory and may rebuild a past day. */
let queue: Promise<unknown> = Promise.resolve();

/** `GET /reports`: a member's end-of-day report, under the rights of whoever asks. */
export const reportRoute: Route = async (exchange) => {
  if (exchange.url.pathname !== PATH) return false;
  if (exchange.request.method !== "GET") throw new HttpRefusal(405, `${PATH} takes GET.`);
  await sendReport(exchange).catch((error) => {
    throw error instanceof Refusal ? new HttpRefusal(STATUSES[error.body.code] ?? 422, error.message) : error;
  });
  return true;
};

async function sendReport(exchange: HttpExchange): Promise<void> {
  const { url, engine, response } = exchange;
  const sender = requireSender(exchange);
  const order = readOrder(Object.fromEntries(url.searchParams));
  const sent = queue.then(async () => {
    if (response.destroyed) return;
    const file = await makeReport(engine, sender, order);
    response.writeHead(200, {
      "content-type": CONTENT_TYPES[order.format],
      "content-length": file.length,
      "content-disposition": `attachment; filename="${fileNameOf(order)}"`,
      "cache-control": "no-store",
    });
    response.end(file);
  });
  queue = sent.catch(() => {});
  return sent;
}
