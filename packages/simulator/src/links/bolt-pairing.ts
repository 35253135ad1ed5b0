// Registers 0xC0 and 0xC1 and their events. The status 1 for "ended", and the time for a passkey, are assumed.
import { be32, fit, le16, utf8 } from "../bytes.js";
import { Error10, refuse } from "../features/feature.js";
import { productIdOf } from "../model.js";
import { DEFAULT_WINDOW_S, Pairing, USER_DELAY_MS } from "./pairing.js";
import type { Radio } from "./radio.js";
import { BOLT_NAME_PART, kindOf, nameOf } from "./registers.js";

const Status = { started: 0, ended: 1, paired: 2 } as const;
const BoltError = { none: 0, timeout: 1, failed: 2 } as const;
const Authentication = { keys: 1, twoButtons: 2 } as const;
const MAX_DISCOVERY_S = 60;
const PASSKEY_WINDOW_MS = 30_000;

const addressOf = ({ peer }: Radio) => [...be32(peer.serial).reverse(), 0x00, 0xd2];
const authenticationOf = ({ peer }: Radio) =>
  peer.model.kind === "keyboard" ? Authentication.keys : Authentication.twoButtons;

export class BoltPairing extends Pairing {
  #discovering = false;
  #counter = 0x00ff;
  readonly #heard = new Set<Radio>();
  #attempt: { radio: Radio; slot: number; expected: string } | undefined;

  get open(): boolean {
    return this.#discovering || this.#attempt !== undefined;
  }

  write(register: number, params: readonly number[]): void {
    const [first = 0, second = 0] = params;
    if (register === 0x80c0) {
      if (second === 1 && first <= MAX_DISCOVERY_S) this.#discover(first || DEFAULT_WINDOW_S);
      else if (second === 2) this.#endDiscovery(BoltError.none);
      else refuse(Error10.invalidValue);
    } else if (register !== 0x82c1) refuse(Error10.invalidAddress);
    else if (first === 1) this.#begin(params);
    else if (first === 2) this.#fail(BoltError.none);
    else if (first === 3) this.unpair(second);
    else refuse(Error10.invalidValue);
  }

  override enterPasskey(entered: string): void {
    if (!this.#attempt) return;
    const { radio, slot, expected } = this.#attempt;
    if (entered !== expected || radio.pairedTo) this.#fail(BoltError.failed);
    else {
      this.reset();
      this.host.notice(true, [0x54, Status.paired, BoltError.none, ...addressOf(radio), slot]);
      this.admit(slot, radio);
    }
  }

  override reset(): void {
    super.reset();
    this.#discovering = false;
    this.#attempt = undefined;
    this.#heard.clear();
  }

  protected hear(radio: Radio): void {
    if (!this.#discovering || !this.suits(radio)) return;
    this.#heard.add(radio);
    const { peer } = radio;
    const header = [0x4f, ...le16(++this.#counter)];
    const details = [0, kindOf(peer), ...le16(productIdOf(peer.model)), ...addressOf(radio), 0, 0];
    this.host.notice(true, [...header, 0, ...details, authenticationOf(radio)]);
    const name = nameOf(peer);
    for (let part = 0; part === 0 || part * BOLT_NAME_PART < name.length; part++) {
      this.host.notice(true, [...header, part + 1, name.length, ...name.slice(part * BOLT_NAME_PART)]);
    }
  }

  #discover(seconds: number): void {
    this.#fail(BoltError.none);
    this.reset();
    this.#discovering = true;
    this.host.notice(false, [0x53, Status.started]);
    this.awaitUser();
    this.after(seconds * 1000, () => this.#endDiscovery(BoltError.timeout));
  }

  #endDiscovery(error: number): void {
    if (!this.#discovering) return;
    this.reset();
    this.host.notice(false, [0x53, Status.ended, error]);
  }

  #begin(params: readonly number[]): void {
    const [authentication, entropy = 0] = params.slice(8);
    const radio = [...this.#heard].find((one) => addressOf(one).every((byte, at) => byte === params[2 + at]));
    if (!radio || authentication !== authenticationOf(radio) || entropy < 1 || entropy > 20) {
      refuse(Error10.invalidValue);
    }
    const slot = this.requireFreeSlot();
    const value = (Math.imul(radio.peer.serial + this.#counter, 0x9e3779b1) >>> (32 - entropy)) % 1_000_000;
    const digits = String(value).padStart(6, "0");
    const clicks = value.toString(2).padStart(entropy, "0").replaceAll("0", "L").replaceAll("1", "R");
    const expected = authentication === Authentication.keys ? digits : clicks;
    this.#endDiscovery(BoltError.none);
    this.#attempt = { radio, slot, expected };
    this.host.notice(true, [0x54, Status.started, BoltError.none, ...addressOf(radio)]);
    this.host.notice(true, [0x4d, digits.length, ...fit(utf8(digits), 6), ...addressOf(radio)]);
    this.after(USER_DELAY_MS, () => this.attended && this.enterPasskey(expected));
    this.after(PASSKEY_WINDOW_MS, () => this.#fail(BoltError.timeout));
  }

  #fail(error: number): void {
    if (!this.#attempt) return;
    const { radio } = this.#attempt;
    this.reset();
    this.host.notice(true, [0x54, Status.ended, error, ...addressOf(radio)]);
  }
}
