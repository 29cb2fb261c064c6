import { ActionButton } from "../forms/action.tsx";
import { Details } from "../parts/details.tsx";
import { Loaded } from "../parts/loaded.tsx";
import { Panel } from "../parts/panel.tsx";
import { Table } from "../parts/table.tsx";
import { useAnswer } from "../server/queries.ts";
import { say, word } from "../words/say.ts";

export function FundPage() {
  return (
    <Loaded from={useAnswer("fund.get", {})}>
      {({ constituted, candidates, contributions, ...fund }) => (
        <>
          <Panel title={word("page", "fund")} aside={<ActionButton request="fund.update" />}>
            {!constituted && <p className="note">{say("fundNotConstituted")}</p>}
            <Details of={fund} within="fund" />
            <Table rows={candidates} isMarked={({ sizedBy }) => sizedBy === fund.sizedBy} />
          </Panel>
          <Panel
            title={word("field", "contributions")}
            aside={<ActionButton request="collateral.deposit" fields={{ purpose: "defaultFund" }} />}
          >
            <Table
              rows={contributions}
              columns={[
                "member",
                "averageRisk",
                "minimumContribution",
                "proRata",
                "contribution",
                "posted",
                "shortfall",
              ]}
            />
          </Panel>
          <Panel title={say("beyondTheFund")}>
            <Table
              rows={contributions}
              columns={["member", "stressGuarantee", "replenishmentCap", "continuityCap"]}
            />
          </Panel>
        </>
      )}
    </Loaded>
  );
}
