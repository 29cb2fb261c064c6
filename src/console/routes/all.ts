import type { Route } from "../../gateway/http.ts";
import { assetRoute } from "./assets.ts";
import { offeringReportRoute } from "./offering-reports.ts";
import { reportRoute } from "./reports.ts";
import { uploadRoute } from "./upload.ts";

export function consoleRoutes(): Route[] {
  return [assetRoute(), uploadRoute, reportRoute, offeringReportRoute];
}

/** The console's address on the server whose gateway is at `url`. */
export function consoleAddress(url: string): string {
  return new URL("/", url.replace(/^ws/, "http")).href;
}
