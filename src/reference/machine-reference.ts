import type { AnyStateMachine } from "xstate";
import "../segments/all.ts";
import "../clearing/requests.ts";
import { allEntities } from "../state/entities.ts";
import { code, document } from "./markdown.ts";

function diagram(machine: AnyStateMachine): string {
  const lines = [`[*] --> ${machine.config.initial}`];
  for (const [state, node] of Object.entries(machine.states)) {
    const labelsByTarget = new Map<string, string[]>();
    for (const { eventType, guard, target } of [...node.transitions.values()].flat()) {
      const to = target?.[0]?.key ?? state;
      const label = typeof guard === "string" ? `${eventType} [${guard}]` : eventType;
      labelsByTarget.set(to, [...(labelsByTarget.get(to) ?? []), label]);
    }
    for (const [to, labels] of labelsByTarget) lines.push(`${state} --> ${to}: ${labels.join(", ")}`);
    if (node.type === "final") lines.push(`${state} --> [*]`);
  }
  return ["```mermaid", "stateDiagram-v2", ...lines.map((line) => `  ${line}`), "```"].join("\n");
}

function section(machine: AnyStateMachine): string {
  const notes = Object.values(machine.states).flatMap(({ key, description }) =>
    description === undefined ? [] : `- ${code(key)}: ${description}`,
  );
  return [`## ${machine.id}`, diagram(machine), ...(notes.length === 0 ? [] : [notes.join("\n")])].join(
    "\n\n",
  );
}

export function machineReference(): string {
  return document(
    "Machines",
    "Drawn from the definitions in `machines/`. An event that a chart does not take is refused as `not-allowed`.",
    ...allEntities().map(({ machine }) => section(machine)),
  );
}
