import type { ReactNode } from "react";
import { useDesk } from "../frame/desk.ts";
import { createStore } from "../store.ts";
import { word } from "../words/say.ts";

export interface Action {
  readonly request: string;
  readonly segment: string;
  readonly fields: object;
}

/** The one whose dialog is open. It is kept apart from its button, which a live update may take away. */
export const openAction = createStore<Action | undefined>(undefined);

interface Props extends Partial<Action> {
  readonly request: string;
  readonly children?: ReactNode;
}

/** Opens a request's form. It is not there for a role that may not send the request, or in the past. */
export function ActionButton({ request, fields = {}, children, ...given }: Props) {
  const desk = useDesk();
  const segment = given.segment ?? desk.segment;
  if (!desk.may(request, segment)) return null;
  return (
    <button type="button" onClick={() => openAction.set({ request, segment, fields })}>
      {children ?? word("request", request)}
    </button>
  );
}
