import { type Dec, fromFloat, max, round, sum, ZERO } from "../../../basics/decimal.ts";
import type { MarginModel } from "../../../clearing/margin/model.ts";
import { type GroupCredit, groupCredits } from "../../../risk/group-credits.ts";
import { contracts } from "../contracts.ts";
import { dividends } from "../dividends.ts";
import { contractsOn, deliveryGroup, grouped } from "../groups.ts";
import { type GroupResult, largePositions, marginGroup } from "./group.ts";
import { GroupMarket } from "./market.ts";
import { pairsAmong } from "./pairs.ts";
import { explainGroups, STEPS } from "./steps.ts";

/** Step 8: the groups' margins less their credits, less the gains that have not been paid. */
function beforeFloor(groups: readonly GroupResult[], credits: readonly GroupCredit[]): Dec {
  const margins = groups.reduce((total, { margin }) => total + margin.margin, 0);
  const discounts = credits.reduce(
    (total, credit) => total + credit.firstDiscount + credit.secondDiscount,
    0,
  );
  const gains = sum(groups.flatMap(({ adjustments }) => adjustments.map(({ gain }) => gain)));
  return fromFloat(margins - discounts).minus(gains);
}

/** MEFFCOM2 (2.5.1.3). */
export const scenarioMargin: MarginModel<GroupMarket, GroupResult> = {
  reads: [contracts, dividends, largePositions],
  groupOf: (ctx, instrument) => grouped(ctx, instrument).group,

  groupsPricedBy(ctx, instrument) {
    const own = ctx.book.get(contracts, instrument) === undefined ? [] : [grouped(ctx, instrument)];
    const listed = [...own, ...contractsOn(ctx, instrument)].map(({ group }) => group);
    return [...new Set(listed), deliveryGroup(instrument)];
  },

  market: (_ctx, group) => new GroupMarket(group),
  marginGroup,
  total: (ctx, _account, groups) =>
    round(max(beforeFloor(groups, groupCredits(pairsAmong(ctx, groups))), ZERO), 2),

  steps: STEPS,
  explain(ctx, account, groups) {
    const credits = groupCredits(pairsAmong(ctx, groups));
    return explainGroups(ctx, account, groups, credits, beforeFloor(groups, credits));
  },
};
