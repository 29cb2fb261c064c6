import { type IsoDate, weekdayOf } from "../basics/dates.ts";
import { Failure } from "../basics/failure.ts";
import { bogotaTime } from "../basics/instants.ts";
import type { Role } from "../basics/roles.ts";
import { connect } from "../client/client.ts";
import type { SegmentName } from "../client/types.ts";
import { Desk, type Stage } from "./desk.ts";
import { closeShares, reportMargins, settleShares, tradeShares } from "./equities-day.ts";
import { MARKET_WEEK, SOURCE } from "./market-week.ts";
import { admitMembers, VENUE } from "./members.ts";
import { SeededRandom } from "./random.ts";

const SEED = "2025-02";

/** Thursday's and Friday's trades settle in the following week. */
const DAYS: readonly IsoDate[] = [...Object.keys(MARKET_WEEK), "2025-02-17", "2025-02-18"];
const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

export interface DemoOptions {
  readonly url: string;
  tokenFor(role: Role, party?: string): string;
  print(line?: string): void;
}

/** Clears 10 to 14 February 2025 through the gateway, as the venue, the price feed and the depository would. */
export async function runDemo({ url, tokenFor, print }: DemoOptions): Promise<void> {
  const desk = async (role: Role, party?: string): Promise<Desk> =>
    new Desk(await connect({ url, token: tokenFor(role, party) }));
  const desks = {
    operator: await desk("operator"),
    venue: await desk("venue", VENUE),
    feed: await desk("feed"),
    depository: await desk("depository"),
  };
  try {
    await clearWeek({ ...desks, print });
  } finally {
    await Promise.all(Object.values(desks).map(({ client }) => client.close()));
  }
}

async function clearWeek(stage: Stage): Promise<void> {
  const { operator, print } = stage;
  const random = new SeededRandom(SEED);
  print("contraparte demo: 10 to 14 February 2025. Amounts are in pesos.");
  print(`The shares' closes and volumes are real, from ${SOURCE}.`);
  print("The members are fictitious, and the trades are generated from a seed to match those figures.");

  for (const date of DAYS) {
    const at = (time: string): Promise<unknown> =>
      operator.ask({ type: "clock.set", at: bogotaTime(date, time) });
    const shares = MARKET_WEEK[date];
    print(`\n${WEEKDAYS[weekdayOf(date)]} ${date}${shares ? "" : " (settlement only, at Friday's prices)"}`);

    await at("09:30");
    if (date === DAYS[0]) await admitMembers(operator, "equities");
    if (shares) await tradeShares(stage, random, date, shares);
    await at("14:00");
    await settleShares(stage, date);
    await at("17:45");
    if (shares) await closeShares(stage, shares);
    await at("22:00");
    await reportMargins(stage);
    await reportFlat(stage, "equities");
  }
}

async function reportFlat({ operator, print }: Stage, segment: SegmentName): Promise<void> {
  const { flat, assets } = await operator.ask({ type: "balance.get", segment });
  if (!flat) throw new Failure(`The house is not flat in ${segment}: ${JSON.stringify(assets)}`);
  print(
    `  The house is flat: ${assets.length === 0 ? "nothing is open" : `each of ${assets.length} assets sums to zero`}.`,
  );
}
