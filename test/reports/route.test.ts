import { expect, test } from "vitest";
import { reportRoute } from "../../src/console/routes/reports.ts";
import { trade } from "../support/frames.ts";
import { sheetsIn } from "../support/reports.ts";
import { openServer } from "../support/server.ts";

async function openDesk() {
  const server = await openServer({ routes: [reportRoute] });
  await server.operator.request(trade(1));
  return (parameters, token = server.token("member", "M001")) => {
    const query = new URLSearchParams({
      segment: "equities",
      member: "M001",
      date: "2025-02-10",
      ...parameters,
    });
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    return fetch(new URL(`/reports?${query}`, server.url.replace("ws", "http")), { headers });
  };
}

test("a member downloads its workbook, or one table as CSV", async () => {
  const get = await openDesk();
  const workbook = await get({ format: "xlsx" });
  expect(workbook.headers.get("content-disposition")).toBe(
    'attachment; filename="equities-M001-2025-02-10.xlsx"',
  );
  expect((await sheetsIn(Buffer.from(await workbook.arrayBuffer()))).Operaciones).toHaveLength(2);
  const csv = await get({ format: "csv", table: "positions", lang: "en" });
  expect(csv.headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect((await csv.text()).split("\r\n")[1]).toBe("M001,P1301,M001,ECOPETROL,1,,");
});

test("what cannot be given has its status, and says why", async () => {
  const get = await openDesk();
  expect((await get({}, "")).status).toBe(401);
  for (const [parameters, status, reason] of [
    [{ member: "M002" }, 403, "no part"],
    [{ date: "2025-02-11" }, 404, "has not reached"],
    [{ date: "2025-02-30" }, 400, "date:"],
    [{ segment: "house" }, 400, "segment:"],
    [{ format: "csv" }, 400, "table:"],
    [{ table: "constructor" }, 400, "table:"],
    [{ lang: "fr" }, 400, "lang:"],
  ]) {
    const response = await get(parameters);
    expect([response.status, (await response.json()).error]).toEqual([
      status,
      expect.stringContaining(reason),
    ]);
  }
});
