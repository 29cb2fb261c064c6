import { useEffect } from "react";

/** Acts on a key, unless the user is typing or a dialog is open. */
export function useShortcut(key: string, act: () => void): void {
  useEffect(() => {
    function listener(event: KeyboardEvent): void {
      const busy =
        (event.target as Element).matches("input, select, textarea") ||
        document.querySelector("dialog[open]");
      if (event.key !== key || event.altKey || event.ctrlKey || event.metaKey || busy) return;
      event.preventDefault();
      act();
    }
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}
