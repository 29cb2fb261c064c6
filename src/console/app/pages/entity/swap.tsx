import { Details } from "../../parts/details.tsx";
import { Loaded } from "../../parts/loaded.tsx";
import { Panel } from "../../parts/panel.tsx";
import { useAnswer } from "../../server/queries.ts";
import { word } from "../../words/say.ts";

export interface SwapName {
  readonly venue: string;
  readonly tradeId: string;
  readonly tradeDate: string;
}

/** What a swap is worth, and what it pays. */
export function SwapPanels({ venue, tradeId, tradeDate }: SwapName) {
  const name = { venue, tradeId, tradeDate };
  return (
    <>
      <Panel title={word("page", "valuation")}>
        <Loaded from={useAnswer("valuation.get", name)}>{(valuation) => <Details of={valuation} />}</Loaded>
      </Panel>
      <Panel title={word("page", "cashflows")}>
        <Loaded from={useAnswer("cashflows.list", name)}>
          {({ items, lumpSums }) => <Details of={{ coupons: items, lumpSums }} />}
        </Loaded>
      </Panel>
    </>
  );
}
