import { Loaded } from "../../parts/loaded.tsx";
import { Panel } from "../../parts/panel.tsx";
import { Table } from "../../parts/table.tsx";
import { ALL, useItems } from "../../server/queries.ts";
import { say, word } from "../../words/say.ts";

export function Collateral(named: { member: string; account: string }) {
  return (
    <Panel title={word("page", "collateral")}>
      <Loaded from={useItems("collateral.list", named, ALL)}>
        {({ items }) => (
          <Table rows={items.flatMap(({ holdings }) => holdings)} empty={say("nothingPosted")} />
        )}
      </Loaded>
    </Panel>
  );
}
