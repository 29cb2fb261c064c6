import { expect, test } from "vitest";
import { createToken, ROOT, serve } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";
import { openClient } from "../support/server.ts";

const PRICES = "Fecha;Nemotécnico;Precio cierre\n2025-02-07;ECOPETROL;2.030,50\n";

test("serve gives the page and all that it loads, under the content security policy, and no other file", async () => {
  const { port } = await serve(temporaryFolder());
  const get = (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init);
  const page = await get("/");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
  const loaded = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
  expect(loaded).toHaveLength(3);
  for (const path of loaded) expect((await get(path)).headers.get("cache-control")).toContain("immutable");
  expect((await get("/assets/..%2f..%2fsrc%2findex.js")).status).toBe(404);
  expect((await get("/", { method: "POST" })).status).toBe(405);
});

/** Files are read in a thread, which needs the built server. */
async function openUploads() {
  const folder = temporaryFolder();
  const { url, port } = await serve(folder);
  const token = await createToken(folder);
  async function upload(path, body) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body, headers });
    return { status: response.status, ...(await response.json()) };
  }
  return { upload, operator: await openClient({ url, token }) };
}

test("an upload is answered with its requests, and sends none of them", async () => {
  const { upload, operator } = await openUploads();
  expect((await upload("/imports/prices?segment=equities", PRICES)).requests).toEqual([
    {
      type: "price.set",
      segment: "equities",
      instrument: "ECOPETROL",
      kind: "close",
      price: "2030.5",
      date: "2025-02-07",
    },
  ]);
  expect(
    (await upload("/imports/fixings?index=TRM&dateOrder=dmy", "Fecha;TRM\n07/02/2025;4.150,99\n")).requests,
  ).toEqual([{ type: "fixing.set", index: "TRM", date: "2025-02-07", value: "4150.99" }]);
  expect(
    (await operator.request({ type: "closes.list", segment: "equities", instrument: "ECOPETROL" })).result
      .items,
  ).toEqual([]);
});

test("an upload needs sound options and a file that can be read", async () => {
  const { upload } = await openUploads();
  const path = "/imports/prices?segment=equities";
  expect(await upload(`${path}&decimal=dot`, PRICES)).toEqual({
    status: 400,
    error: "decimal: expected one of point, comma.",
  });
  expect((await upload("/imports/prices", PRICES)).status).toBe(400);
  expect((await upload(`${path}&encoding=none`, PRICES)).status).toBe(422);
  expect((await upload(path, "nothing of use")).status).toBe(422);
  expect((await upload(path, "x".repeat(2 ** 20 + 1))).status).toBe(413);
});

test("a file that takes too long to read is given up, and the reader is told", async () => {
  const { readInThread } = await import(`${ROOT}dist/src/console/routes/upload-thread.js`);
  const bytes = Buffer.from(PRICES + "\n".repeat(400_000));
  const upload = { path: "/imports/prices", search: "?segment=equities", bytes, segments: ["equities"] };
  expect(await readInThread(upload, 1)).toEqual({
    status: 422,
    json: expect.stringContaining("too much work"),
  });
});
