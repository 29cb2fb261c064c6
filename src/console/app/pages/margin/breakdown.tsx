import type { ReactNode } from "react";
import { dec } from "../../../../basics/decimal.ts";
import type { GroupStep, ShareStep } from "../../../../client/protocol.ts";
import { Details } from "../../parts/details.tsx";
import { Panel } from "../../parts/panel.tsx";
import { isRow, type Row } from "../../protocol/types.ts";
import { say } from "../../words/say.ts";
import { GroupView } from "./group-view.tsx";
import { SharesView } from "./shares-view.tsx";
import { TOTALS } from "./totals.tsx";

interface View {
  /** The list that it shows, and a field that those items have and no others do. */
  readonly list: string;
  readonly having: string;
  render(items: never): ReactNode;
}

const VIEWS: readonly View[] = [
  {
    list: "groups",
    having: "scenarios",
    render: (groups: GroupStep[]) =>
      groups
        .toSorted((a, b) => dec(b.final).comparedTo(a.final))
        .map((group) => <GroupView key={group.group} group={group} />),
  },
  { list: "instruments", having: "blocks", render: (shares: ShareStep[]) => <SharesView shares={shares} /> },
];

/** The steps of a margin. Those that no view knows are shown as they come. */
export function Breakdown({ margin }: { margin: Row }) {
  const view = VIEWS.find(({ list, having }) => {
    const items = margin[list];
    return Array.isArray(items) && isRow(items[0]) && having in items[0];
  });
  return (
    <>
      {view?.render(margin[view.list] as never)}
      <Panel title={say("marginResult")}>
        <Details of={margin} except={[...TOTALS, "member", "account", view?.list ?? ""]} />
      </Panel>
    </>
  );
}
