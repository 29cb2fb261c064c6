import { count as whole } from "../../format/local.ts";
import { useShortcut } from "../../navigation/shortcut.ts";
import { say } from "../../words/say.ts";

interface Props {
  /** From 1. */
  readonly position: number;
  readonly count: number;
  onStep(position: number): void;
}

export function Stepper({ position, count, onStep }: Props) {
  const back = () => position > 1 && onStep(position - 1);
  const forward = () => position < count && onStep(position + 1);
  useShortcut("ArrowLeft", back);
  useShortcut("ArrowRight", forward);
  return (
    <div className="buttons">
      <span className="muted" aria-live="polite">
        {say("stepOf", { step: whole(position), count: whole(count) })}
      </span>
      <button type="button" aria-disabled={position <= 1} aria-keyshortcuts="ArrowLeft" onClick={back}>
        ← {say("stepBack")}
      </button>
      <button
        type="button"
        aria-disabled={position >= count}
        aria-keyshortcuts="ArrowRight"
        onClick={forward}
      >
        {say("stepForward")} →
      </button>
    </div>
  );
}
