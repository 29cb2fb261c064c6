const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

let onSignal: (() => void) | undefined;

/** Turns Ctrl-C and SIGTERM into an ordinary exit, so that temporary folders are removed. */
export function handleSignals(): void {
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    process.on(signal, () => (onSignal === undefined ? process.exit(code) : onSignal()));
  }
}

/** From this call on, a signal asks for a clean stop. npm forwards Ctrl-C, so a repeat is no reason to hurry. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    onSignal = resolve;
  });
}
