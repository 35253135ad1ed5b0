import type { Clock, Unsubscribe } from "@hidkit/hid-transport";

const CLEAR_LINE = "\r\x1b[K";

/** Shows the seconds left: in place on a terminal, and elsewhere as a single line. Returns the way to end it. */
export function startCountdown(
  seconds: number,
  clock: Clock,
  output: { readonly isTTY?: boolean; write(text: string): unknown },
): Unsubscribe {
  if (!output.isTTY) {
    output.write(`Waiting up to ${seconds} s.\n`);
    return () => {};
  }
  const startMs = clock.now();
  let cancel: Unsubscribe | undefined;
  function show(left: number): void {
    output.write(`${CLEAR_LINE}${left} s left; Ctrl-C cancels `);
    if (left > 0) cancel = clock.after(startMs + (seconds - left + 1) * 1000 - clock.now(), () => show(left - 1));
  }
  show(seconds);
  return () => {
    cancel?.();
    output.write(CLEAR_LINE);
  };
}
