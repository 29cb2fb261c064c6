import { useMutation } from "@tanstack/react-query";
import { count } from "../../format/local.ts";
import { FilePicker } from "../../parts/file-picker.tsx";
import { Panel } from "../../parts/panel.tsx";
import { Problem } from "../../parts/problem.tsx";
import { useStore } from "../../store.ts";
import { say } from "../../words/say.ts";
import { NextLine } from "./next-line.tsx";
import { Outcomes } from "./outcomes.tsx";
import { loadScript, playback } from "./playback.ts";

export function ScriptPage() {
  const current = useStore(playback);
  const loading = useMutation({ mutationFn: async (file: File) => loadScript(file.name, await file.text()) });
  return (
    <>
      <div className="buttons">
        {(current?.running ?? "no") === "no" && (
          <FilePicker label={say("chooseScript")} onPick={loading.mutate} />
        )}
        {current && (
          <span>
            <strong>{current.name}</strong> ·{" "}
            {say("linesPlayed", {
              played: count(current.outcomes.length),
              count: count(current.lines.length),
            })}
          </span>
        )}
      </div>
      {loading.isError && <Problem error={loading.error} />}
      {current === undefined ? (
        <p className="panel empty">{say("scriptHelp")}</p>
      ) : (
        <>
          <NextLine playback={current} />
          <Panel title={say("replies")}>
            <Outcomes outcomes={current.outcomes} />
          </Panel>
        </>
      )}
    </>
  );
}
