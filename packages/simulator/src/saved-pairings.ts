import { SimulatorError } from "./errors.js";
import type { Hardware } from "./hardware.js";
import type { Radio } from "./links/radio.js";
import { LAST_SLOT } from "./links/receiver.js";
import { isRecord, type SavedState } from "./saved-state.js";

type SavedPairings = Pick<SavedState, "pairings" | "remainingPairings">;

const isWithin = (value: unknown, min: number, max: number) =>
  Number.isInteger(value) && Number(value) >= min && Number(value) <= max;

function checkEntries(name: string, entries: unknown, expected: string, isRight: (entry: unknown) => boolean): void {
  if (!isRecord(entries)) throw new SimulatorError("bad-state", `${name}: expected object`);
  const [wrong] = Object.entries(entries).find(([, entry]) => !isRight(entry)) ?? [];
  if (wrong !== undefined) throw new SimulatorError("bad-state", `${name}.${wrong}: expected ${expected}`);
}

/** Returns the way to save them again. Only changes are saved, so an entry outlasts a run without its receiver. */
export function restorePairings({ radios, receivers }: Hardware, saved: SavedPairings): () => SavedPairings {
  const { pairings = {}, remainingPairings = {} } = saved;
  checkEntries(
    "pairings",
    pairings,
    `null, or a "receiver" and a "slot" from 1 to ${LAST_SLOT}`,
    (one) => one === null || (isRecord(one) && typeof one.receiver === "string" && isWithin(one.slot, 1, LAST_SLOT)),
  );
  checkEntries("remainingPairings", remainingPairings, "a number from 0 to 250", (one) => isWithin(one, 0, 250));

  const moved = [...radios].filter(([key]) => Object.hasOwn(pairings, key));
  for (const [, { pairedTo, peer }] of moved) pairedTo?.unseat(pairedTo.slotOf(peer), false);
  for (const [key, radio] of moved) {
    const place = pairings[key];
    const receiver = place && receivers.get(place.receiver);
    if (receiver && !receiver.slots.has(place.slot)) receiver.seat(place.slot, radio);
  }
  const limited = [...receivers].filter(([, { pairing }]) => pairing.remaining !== undefined);
  for (const [key, { pairing }] of limited) {
    if (Object.hasOwn(remainingPairings, key)) pairing.remaining = remainingPairings[key];
  }

  function placeOf({ pairedTo, peer }: Radio) {
    const [receiver] = [...receivers].find(([, one]) => one === pairedTo) ?? [];
    return pairedTo && receiver !== undefined ? { receiver, slot: pairedTo.slotOf(peer) } : null;
  }
  const places = changesIn(() => Array.from(radios, ([key, radio]) => [key, placeOf(radio)]));
  const counts = changesIn(() => limited.map(([key, { pairing }]) => [key, pairing.remaining ?? 0]));
  return () => ({ pairings: { ...pairings, ...places() }, remainingPairings: { ...remainingPairings, ...counts() } });
}

function changesIn<T>(read: () => [string, T][]): () => Record<string, T> {
  const atFirst = read().map((entry) => JSON.stringify(entry));
  return () => Object.fromEntries(read().filter((entry, index) => JSON.stringify(entry) !== atFirst[index]));
}
