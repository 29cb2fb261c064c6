import { count as whole } from "../../format/local.ts";
import { Link } from "../../navigation/link.tsx";
import { Loaded } from "../../parts/loaded.tsx";
import { Panel } from "../../parts/panel.tsx";
import { useAnswer } from "../../server/queries.ts";
import { say, word } from "../../words/say.ts";

export function Counts() {
  return (
    <Panel title={say("counts")}>
      <Loaded from={useAnswer("overview.get", {})}>
        {({ counts }) => {
          const machines = [...new Set(counts.map(({ machine }) => machine))].filter(
            (machine) => machine !== "session",
          );
          if (machines.length === 0) return <p className="empty">{say("nothingHere")}</p>;
          return (
            <dl className="by-machine counts">
              {machines.map((machine) => (
                <div key={machine}>
                  <dt>{word("machine", machine)}</dt>
                  <dd>
                    {counts
                      .filter((one) => one.machine === machine)
                      .map(({ state, count }) => (
                        <Link
                          key={state}
                          to={
                            machine === "operation"
                              ? { page: "trades" }
                              : { page: "find", params: { machine, state } }
                          }
                        >
                          {word("state", state, machine)} <strong>{whole(count)}</strong>
                        </Link>
                      ))}
                  </dd>
                </div>
              ))}
            </dl>
          );
        }}
      </Loaded>
    </Panel>
  );
}
