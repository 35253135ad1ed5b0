import type { Device } from "../device.js";
import { DeviceError } from "../errors.js";
import { findHost, type HostSlot, noSuchHost, requireHosts } from "./list.js";

/** A slot's number from 1, `"next"`, `"previous"`, or a computer's name or a part of it. */
export type HostTarget = number | string;

/** What became of one device. Plain data. */
export interface HostMove {
  readonly id: string;
  readonly name: string;
  /** `stayed`: it is there already. `unreachable` and `refused` come with a `problem`. */
  readonly outcome: "moved" | "stayed" | "unreachable" | "refused";
  /** A device does not acknowledge a move, so `paired` is all that vouches for it; absent if it cannot say. */
  readonly host?: HostSlot;
  readonly problem?: string;
}

interface Traveller {
  readonly device: Device;
  readonly slots: readonly HostSlot[];
}

/** Reads a host as a person types it. */
export function parseHostTarget(text: string): HostTarget {
  const word = text.trim().toLowerCase();
  if (/^\d+$/.test(word)) return Number(word);
  return word === "prev" ? "previous" : word === "next" || word === "previous" ? word : text;
}

/**
 * Sends devices to another computer. Every slot is checked before anything moves, and this throws, with nothing moved,
 * unless each of `devices` can go. Followers go first; one that cannot is reported, and holds nobody back.
 */
export async function switchHosts(
  devices: readonly Device[],
  target: HostTarget,
  followers: readonly Device[] = [],
): Promise<HostMove[]> {
  const names = devices.length + followers.length > 1 || (typeof target === "string" && !isStep(target));
  const travellers = await Promise.all(
    devices.map(async (device) => ({ device, slots: await requireHosts(device, { names }) })),
  );
  const plan = isStep(target) ? planStep(travellers, target) : planTo(travellers, target);
  const leading = plan.find(([, slot]) => !slot.current)?.[1];
  const moves = leading ? await followHost(followers, leading) : [];
  for (const [device, slot] of plan) moves.push(await move(device, slot));
  return moves;
}

/** Sends devices to the computer that another device has in `slot`. It throws for none of them. */
export async function followHost(followers: readonly Device[], slot: HostSlot): Promise<HostMove[]> {
  const checked = await Promise.all(
    followers.map(async (device) => {
      const { name } = device.info;
      try {
        if (!device.online) throw new DeviceError("asleep", `${name} is asleep, switched off or on another computer`);
        const own = checkSlot(device, await requireHosts(device), slot);
        if (own.current) throw new DeviceError("refused", `${name} has this computer as host ${own.number}`);
        return () => move(device, own);
      } catch (error) {
        return async () => failure(device, error);
      }
    }),
  );
  const moves: HostMove[] = [];
  for (const go of checked) moves.push(await go());
  return moves;
}

const isStep = (target: HostTarget) => target === "next" || target === "previous";

/** Two devices may have one computer in different slots. Its name shows that; without one, the number counts. */
function counterpart(slots: readonly HostSlot[], { number, name }: HostSlot): HostSlot | undefined {
  const named = slots.filter((slot) => name && !slot.current && slot.name?.toLowerCase() === name.toLowerCase());
  return named.length === 1 ? named[0] : slots[number - 1];
}

function checkSlot(device: Device, slots: readonly HostSlot[], like: HostSlot): HostSlot {
  const slot = counterpart(slots, like);
  if (!slot) throw noSuchHost(device, slots, like.number);
  if (slot.paired !== false) return slot;
  throw new DeviceError("refused", `${device.info.name} has no computer paired as host ${slot.number}`);
}

function planTo(travellers: readonly Traveller[], host: number | string): (readonly [Device, HostSlot])[] {
  const found = travellers.map(({ slots }) => findHost(slots, host));
  return travellers.map(({ device, slots }, index) => {
    // One that knows no names goes by the number that another has for the name.
    const slot = found[index] ?? (slots.some(({ name }) => name) ? undefined : found.find(Boolean));
    if (!slot) throw noSuchHost(device, slots, host);
    return [device, checkSlot(device, slots, { ...slot, name: undefined })];
  });
}

/** In the first device's order, passing over a computer that any of them lacks. */
function planStep(travellers: readonly Traveller[], step: "next" | "previous"): (readonly [Device, HostSlot])[] {
  const [first] = travellers;
  if (!first) return [];
  const here = first.slots.findIndex(({ current }) => current);
  const onward = [...first.slots.slice(here + 1), ...first.slots.slice(0, Math.max(here, 0))];
  for (const candidate of step === "next" ? onward : onward.toReversed()) {
    const plan = travellers.flatMap(({ device, slots }) => {
      const slot = counterpart(slots, candidate);
      return slot && slot.paired !== false && !slot.current ? [[device, slot] as const] : [];
    });
    if (plan.length === travellers.length) return plan;
  }
  const who = travellers.map(({ device }) => device.info.name).join(" and ");
  const why = travellers.length > 1 ? "have no other computer in common" : "is paired with no other computer";
  throw new DeviceError("refused", `${who} ${why}`);
}

async function move(device: Device, host: HostSlot): Promise<HostMove> {
  const { id, name } = device.info;
  if (host.current) return { id, name, outcome: "stayed", host };
  try {
    const setting = await device.setting("host");
    if (!setting) throw new DeviceError("unsupported", `${name} cannot change computer`);
    // Through the setting, so that the device counts as gone and what it held is released.
    await setting.write(host.number);
    return { id, name, outcome: "moved", host };
  } catch (error) {
    return failure(device, error);
  }
}

function failure({ info: { id, name } }: Device, error: unknown): HostMove {
  if (!(error instanceof DeviceError)) throw error;
  const isAway = ["asleep", "timeout", "unplugged", "absent"].includes(error.code);
  return { id, name, outcome: isAway ? "unreachable" : "refused", problem: error.message };
}
