import { ActionButton } from "../../forms/action.tsx";
import { useDesk } from "../../frame/desk.ts";
import { Link } from "../../navigation/link.tsx";
import type { Destination } from "../../navigation/place.ts";
import { Loaded } from "../../parts/loaded.tsx";
import { Panel } from "../../parts/panel.tsx";
import { type Column, Table } from "../../parts/table.tsx";
import { useReading } from "../../server/queries.ts";
import { say, word } from "../../words/say.ts";
import { type Found, type Need, readNeeds } from "./needs.ts";

interface Line extends Need {
  readonly segment: string;
  /** On the last one shown of a kind that has more. */
  readonly more?: Destination;
}

function linesOf({ segment, items, next, all }: Found): Line[] {
  return items.map((need, index) => ({
    ...need(),
    segment,
    more: next !== undefined && index === items.length - 1 ? all : undefined,
  }));
}

export function Queue() {
  const desk = useDesk();
  const columns: Column<Line>[] = [
    {
      heading: say("what"),
      cell: ({ kind, urgent }) => <span className={`badge ${urgent ? "bad" : "waiting"}`}>{kind}</span>,
    },
    { heading: word("field", "segment"), cell: ({ segment }) => word("value", segment) },
    {
      heading: word("field", "subject"),
      cell: ({ subject, place, segment }) => <Link to={{ ...place, segment }}>{subject}</Link>,
    },
    {
      heading: word("field", "details"),
      className: "prose",
      cell: ({ detail, more }) => (
        <>
          {detail} {more && <Link to={more}>{say("andMore")}</Link>}
        </>
      ),
    },
    {
      heading: "",
      className: "actions",
      cell: ({ action, segment }) => action && <ActionButton {...action} segment={segment} />,
    },
  ];
  return (
    <div className="queue">
      <Panel title={say("needsAPerson")} aside={<span className="muted">{say("inEverySegment")}</span>}>
        <Loaded from={useReading("needs", () => readNeeds(desk))}>
          {(found) => <Table rows={found.flatMap(linesOf)} columns={columns} empty={say("nothingWaits")} />}
        </Loaded>
      </Panel>
    </div>
  );
}
