const NAMED = new Map(
  Object.entries({
    black: "#000000",
    white: "#ffffff",
    red: "#ff0000",
    orange: "#ff8000",
    yellow: "#ffff00",
    green: "#00ff00",
    cyan: "#00ffff",
    blue: "#0000ff",
    purple: "#8000ff",
    magenta: "#ff00ff",
  }),
);

export const PALETTE: readonly string[] = [...NAMED.values()];

/** Reads `#f80`, `#ff8800`, `ff8800`, `0xff8800` or a name such as `red`, and gives `#ff8800`. */
export function parseColor(text: string): string | undefined {
  const word = text.trim().toLowerCase();
  if (/^#[\da-f]{3}$/.test(word)) return word.replace(/\w/g, "$&$&");
  const digits = /^(?:#|0x)?([\da-f]{6})$/.exec(word)?.[1];
  return digits ? `#${digits}` : NAMED.get(word);
}

/** From 0xRRGGBB. */
export function formatColor(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}
