import {
  type AnyActorScope,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type ContextFrom,
  createActor,
  type EventFromLogic,
  type StateValueFrom,
} from "xstate";

/** An entity as it is stored: where its chart stands, and its data. */
export interface Entity<Machine extends AnyStateMachine> {
  readonly value: StateValueFrom<Machine> & string;
  readonly context: ContextFrom<Machine>;
}

export interface Stepper<Machine extends AnyStateMachine> {
  start(context: ContextFrom<Machine>): Entity<Machine>;
  /** Undefined when the chart does not take the event. */
  step(entity: Entity<Machine>, event: EventFromLogic<Machine>): Entity<Machine> | undefined;
  isFinal(entity: Entity<Machine>): boolean;
}

/**
 * Steps plain entities. XState's `transition()` builds a throwaway actor on each call; our charts
 * spawn nothing and have no effects, so one inert scope and one snapshot for each state serve all.
 */
export function stepperFor<Machine extends AnyStateMachine>(machine: Machine): Stepper<Machine> {
  const self = createActor<AnyStateMachine>(machine, { input: {} });
  const ignore = (): void => {};
  const scope: AnyActorScope = {
    self,
    system: self.system,
    id: "",
    sessionId: "",
    logger: ignore,
    defer: ignore,
    emit: ignore,
    stopChild: ignore,
    actionExecutor: ignore,
  };
  const initial = self.getSnapshot().value;
  const blanks = new Map<string, AnyMachineSnapshot>(
    Object.keys(machine.states).map((value) => [value, machine.resolveState({ value, context: {} })]),
  );

  return {
    start: (context) => ({ value: initial, context }),
    step: ({ value, context }, event) => {
      const from = { ...blanks.get(value), context } as AnyMachineSnapshot;
      if (from.status !== "active") return undefined;
      const to = machine.transition(from, event, scope);
      return to === from && !from.can(event) ? undefined : { value: to.value, context: to.context };
    },
    isFinal: ({ value }) => blanks.get(value)?.status === "done",
  };
}
