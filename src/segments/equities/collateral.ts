import { max, sum, ZERO } from "../../basics/decimal.ts";
import { accountId } from "../../clearing/accounts/accounts.ts";
import type { CollateralRules } from "../../clearing/collateral/rules.ts";
import { marginsOf } from "../../clearing/margin/margins.ts";
import { ownSetting, parameterDecimal, settingOf } from "../../clearing/parameters/values.ts";
import { netQuantity } from "../../clearing/positions/positions.ts";
import { eligibility } from "../../rulebook/eligible-shares.ts";
import { shareFluctuation } from "../../rulebook/equities.ts";
import { collateralShares, defaultMinimumGuarantee } from "../../rulebook/guarantees.ts";

/** Any eligible share secures the account's own net sale of it. Only those fit for repos secure anything else (4.8.1.3, item 5). */
export const equitiesCollateral: CollateralRules = {
  article: "4.8.1.3",
  minimumGuarantee: defaultMinimumGuarantee,
  volumeMonths: [3, 6, 12],

  shareUse(ctx, account, share) {
    const general = ownSetting(ctx, collateralShares, share)?.value;
    if ((general ?? "active") !== "active" || settingOf(ctx, eligibility, share)?.value !== "active")
      return undefined;

    const open = marginsOf(ctx).positions(accountId(account));
    const held = open.filter(({ instrument }) => instrument === share);
    const coversSales = max(sum(held.map(netQuantity)).neg(), ZERO);
    // The cap adds up only the accounts that have positions (item 5 b).
    if (general === "active") return { coversSales, releasesRest: false, leavesRoom: open.length === 0 };
    const restriction = `${share} secures only a net sale of itself, and ${accountId(account)} has sold ${coversSales.toFixed()}.`;
    return { coversSales, restriction, releasesRest: true };
  },

  shareFluctuation: (ctx, share) => parameterDecimal(ctx, shareFluctuation, share),
};
