import { Details } from "../parts/details.tsx";
import { Loaded } from "../parts/loaded.tsx";
import { Panel } from "../parts/panel.tsx";
import { useAnswer } from "../server/queries.ts";
import { say } from "../words/say.ts";

export function BalancePage() {
  return (
    <Loaded from={useAnswer("balance.get", {})}>
      {({ flat, ...rest }) => (
        <Panel title={say(flat ? "houseIsFlat" : "houseIsNotFlat")}>
          <p className={flat ? "note" : "problem"}>{say("flatHelp")}</p>
          <Details of={rest} />
        </Panel>
      )}
    </Loaded>
  );
}
