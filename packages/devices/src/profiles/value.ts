import { ProfileError, type ProfilePath } from "@hidkit/hidpp";
import { cleanText } from "../identity.js";

/** The most positions in any list, and the highest number in a numbered one. */
const MAX_ITEMS = 20_000;
const MAX_NUMBER = 255;

/** A user's text, short and harmless to a terminal. */
function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  return value === undefined ? "nothing" : (cleanText(JSON.stringify(value)) ?? "").slice(0, 60);
}

/** Carries what a caller needs to suggest the nearest word. */
export class UnknownWordError extends ProfileError {
  readonly word: string;
  readonly known: readonly string[];

  constructor(path: ProfilePath, what: string, word: string, known: readonly string[]) {
    super("invalid", `unknown ${what} ${shown(word)}`, path);
    this.word = word;
    this.known = known;
  }
}

/** A part of a parsed JSON file, which knows where it is. Each reading throws `invalid` if it is something else. */
export class Value {
  readonly raw: unknown;
  readonly path: ProfilePath;

  constructor(raw: unknown, path: ProfilePath = []) {
    this.raw = raw;
    this.path = path;
  }

  get isObject(): boolean {
    return typeof this.raw === "object" && this.raw !== null && !Array.isArray(this.raw);
  }

  fail(message: string): never {
    throw new ProfileError("invalid", message, this.path);
  }

  expected(what: string): never {
    return this.fail(`expected ${what}, found ${shown(this.raw)}`);
  }

  text(): string {
    return typeof this.raw === "string" ? this.raw : this.expected("text in quotes");
  }

  whole(): number {
    return Number.isInteger(this.raw) ? Number(this.raw) : this.expected("a whole number");
  }

  flag(): boolean {
    return typeof this.raw === "boolean" ? this.raw : this.expected("true or false");
  }

  /** Pairs of hexadecimal digits, spaced in any way. */
  bytes(): number[] {
    const digits = this.text().replace(/\s/g, "");
    if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) this.expected('bytes in hexadecimal, such as "80 01"');
    return (digits.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
  }

  /** In any letter case. `word` is this value's text, or a part of it. */
  word<Word extends string>(what: string, known: readonly Word[], word: string = this.text()): Word {
    const lower = word.trim().toLowerCase();
    const found = known.find((candidate) => candidate.toLowerCase() === lower);
    if (found !== undefined) return found;
    throw new UnknownWordError(this.path, what, word, known);
  }

  list(): Value[] {
    if (!Array.isArray(this.raw)) return this.expected("a list");
    if (this.raw.length > MAX_ITEMS) this.fail(`a list may have at most ${MAX_ITEMS} items`);
    return this.raw.map((item, index) => new Value(item, [...this.path, index + 1]));
  }

  entries(): [string, Value][] {
    if (!this.isObject) this.expected("an object");
    return Object.entries(this.raw as object).map(([key, item]) => {
      const name = (cleanText(key) ?? "").slice(0, 60);
      return [name, new Value(item, [...this.path, name])];
    });
  }

  /** An unknown member is an error, since a misspelt one would be a change that silently does not happen. */
  members<Name extends string>(known: readonly Name[]): Partial<Record<Name, Value>> {
    const members: Partial<Record<Name, Value>> = {};
    for (const [key, value] of this.entries()) {
      const name = value.word("field", known, key);
      if (members[name]) value.fail(`${name} is given twice`);
      members[name] = value;
    }
    return members;
  }

  /** For a member that must be there. */
  missing(name: string): never {
    return this.fail(`"${name}" is missing`);
  }

  /** An object with exactly one member. */
  only<Name extends string>(known: readonly Name[]): [Name, Value] {
    const [first, ...rest] = Object.entries(this.members(known)) as [Name, Value][];
    return first && rest.length === 0 ? first : this.fail(`expected exactly one of ${known.join(", ")}`);
  }

  /** A list, or an object whose keys are positions from 1. */
  numbered(): (Value | undefined)[] {
    if (Array.isArray(this.raw)) return this.list();
    const items: (Value | undefined)[] = [];
    for (const [key, value] of this.entries()) {
      if (!/^[1-9]\d*$/.test(key) || Number(key) > MAX_NUMBER) value.fail(`expected a number from 1 to ${MAX_NUMBER}`);
      if (items[Number(key) - 1]) value.fail(`${key} is given twice`);
      items[Number(key) - 1] = value;
    }
    return Array.from(items);
  }
}

export function checkVersion(file: Value, version: Value | undefined): void {
  const number = (version ?? file.missing("version")).whole();
  if (number !== 1) version?.fail(`this release reads version 1, not ${number}`);
}

export function formatBytes(bytes: Iterable<number>, separator: string): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}
