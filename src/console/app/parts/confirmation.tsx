import { type ReactNode, useEffect, useRef } from "react";
import { isConnected } from "../server/live.ts";
import { useStore } from "../store.ts";
import { say } from "../words/say.ts";

interface Props {
  readonly children: ReactNode;
  readonly isSending?: boolean;
  onConfirm(): void;
  onCancel(): void;
  onEdit?(): void;
}

/** The last look before something is sent. The focus starts on the text, so a repeated Enter sends nothing. */
export function Confirmation({ children, isSending = false, onConfirm, onCancel, onEdit }: Props) {
  const connected = useStore(isConnected);
  const text = useRef<HTMLDivElement>(null);
  useEffect(() => text.current?.focus(), []);
  return (
    <>
      <div ref={text} tabIndex={-1} className="body">
        {children}
        {isSending && (
          <p role="status" className="note">
            {say(connected ? "sending" : "waitingToSend")}
          </p>
        )}
      </div>
      <footer>
        <button
          type="button"
          className="primary"
          aria-disabled={isSending}
          onClick={() => isSending || onConfirm()}
        >
          {say("confirm")}
        </button>
        {onEdit && (
          <button type="button" disabled={isSending} onClick={onEdit}>
            {say("edit")}
          </button>
        )}
        <button type="button" onClick={onCancel}>
          {say(isSending ? "close" : "cancel")}
        </button>
      </footer>
    </>
  );
}
