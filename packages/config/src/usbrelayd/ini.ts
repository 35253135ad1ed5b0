// No message here quotes the file: a broken line, and so a key or a section, can be part of the password.
import { type Diagnostics, findCaseless, type Place, suggest } from "../diagnostics.js";
import type { SourceText } from "../libconfig/tree.js";

export interface IniValue {
  readonly text: string;
  readonly place: Place;
}

/** The dialect of Python's configparser, less values of several lines. The result's keys are `SECTION.KEY`. */
export function parseIni(
  { file, text }: SourceText,
  known: Readonly<Record<string, readonly string[]>>,
  diagnostics: Diagnostics,
): Map<string, IniValue> {
  const values = new Map<string, IniValue>();
  let section: string | undefined;
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.trim();
    const place = { file, line: index + 1 };
    if (/^([#;]|$)/.test(line)) continue;
    const header = /^\[([^\]]*)\]\s*(?:[#;].*)?$/.exec(line)?.[1]?.trim();
    const split = line.search(/[=:]/);
    if (header !== undefined) {
      section = findCaseless(header, Object.keys(known)) ?? "";
      if (!section) diagnostics.warn(place, `an unknown section is ignored${suggest(header, Object.keys(known))}`);
    } else if (split < 1 || line.startsWith("[")) diagnostics.error(place, "expected [SECTION] or KEY = value");
    else if (section === undefined) diagnostics.error(place, "a key comes before any [SECTION]");
    else if (section) {
      const [name, keys] = [line.slice(0, split).trim(), known[section] ?? []];
      const key = findCaseless(name, keys);
      if (!key) diagnostics.warn(place, `an unknown key is ignored${suggest(name, keys)}`);
      else {
        if (values.has(`${section}.${key}`)) diagnostics.warn(place, `${key} is set twice; this one counts`);
        values.set(`${section}.${key}`, {
          text: line
            .slice(split + 1)
            .trim()
            .replaceAll("%%", "%"),
          place,
        });
      }
    }
  }
  return values;
}
