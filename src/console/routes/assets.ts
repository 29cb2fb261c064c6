import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { HttpRefusal, type Route } from "../../gateway/http.ts";

/** Where Vite puts the app, as seen from this module once it is built. */
const BUILT = fileURLToPath(new URL("../../../console/", import.meta.url));

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

interface Asset {
  readonly body: Buffer;
  readonly headers: Record<string, string | number>;
}

function readAsset(file: string, caching: string): Asset {
  const body = readFileSync(join(BUILT, file));
  const type = CONTENT_TYPES[extname(file)] ?? "application/octet-stream";
  return { body, headers: { "content-type": type, "content-length": body.length, "cache-control": caching } };
}

/** The console's page and what it loads. They are read once, so no request's path reaches the disk. */
export function assetRoute(): Route {
  const assets = new Map<string, Asset>();
  if (existsSync(BUILT)) {
    assets.set("/", readAsset("index.html", "no-cache"));
    // Their names carry a hash of their contents.
    for (const name of readdirSync(join(BUILT, "assets")))
      assets.set(`/assets/${name}`, readAsset(join("assets", name), "max-age=31536000, immutable"));
  }

  return async ({ request, response, url }) => {
    const asset = assets.get(url.pathname);
    if (asset === undefined) {
      if (url.pathname === "/") throw new HttpRefusal(404, 'The console is not built. Run "npm run build".');
      return false;
    }
    if (request.method !== "GET" && request.method !== "HEAD")
      throw new HttpRefusal(405, `${url.pathname} takes GET.`);
    response.writeHead(200, asset.headers).end(asset.body);
    return true;
  };
}
