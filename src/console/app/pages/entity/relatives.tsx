import type { EntitySummary } from "../../../../client/protocol.ts";
import { Link } from "../../navigation/link.tsx";
import { entityPlace } from "../../navigation/place.ts";
import { Panel } from "../../parts/panel.tsx";
import { StateBadge } from "../../parts/state-badge.tsx";
import { say, word } from "../../words/say.ts";

export function Relatives({ relatives }: { relatives: readonly EntitySummary[] }) {
  const machines = [...new Set(relatives.map(({ machine }) => machine))];
  return (
    <Panel title={word("field", "relatives")}>
      {relatives.length === 0 && <p className="empty">{say("nothingHere")}</p>}
      {machines.map((kind) => (
        <section key={kind} className="part">
          <h3>{word("machine", kind)}</h3>
          <ul className="relatives">
            {relatives
              .filter(({ machine }) => machine === kind)
              .map(({ machine, entity, state }) => (
                <li key={entity}>
                  <Link to={entityPlace(machine, entity)}>{entity}</Link>
                  <StateBadge state={state} machine={machine} />
                </li>
              ))}
          </ul>
        </section>
      ))}
    </Panel>
  );
}
