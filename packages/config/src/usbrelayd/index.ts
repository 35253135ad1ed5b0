import { compact } from "../compact.js";
import type { Diagnostics } from "../diagnostics.js";
import type { ForeignFormat } from "../format.js";
import { mqttSchema } from "../mqtt/schema.js";
import { separateLogin } from "../mqtt/section.js";
import { CONFIG_VERSION } from "../native/types.js";
import { type IniValue, parseIni } from "./ini.js";

const MQTT_KEYS = ["BROKER", "PORT", "CLIENTNAME", "TLS", "USER", "PASS", "TOPIC"];
const SECTIONS = { MQTT: MQTT_KEYS, HOMEASSISTANT: ["TOPIC"], DEFAULT: MQTT_KEYS };

const QUOTED = /^(["'])(.*)\1$/;

/** Where each key of the native section comes from. */
const SOURCES: Readonly<Record<string, readonly [section: string, key: string]>> = {
  broker: ["MQTT", "BROKER"],
  port: ["MQTT", "PORT"],
  tls: ["MQTT", "TLS"],
  username: ["MQTT", "USER"],
  password: ["MQTT", "PASS"],
  clientId: ["MQTT", "CLIENTNAME"],
  prefix: ["MQTT", "TOPIC"],
  discovery: ["HOMEASSISTANT", "TOPIC"],
};

/** The usbrelayd.conf of usbrelay's MQTT daemon. */
export const usbrelayd: ForeignFormat = {
  recognizes(text) {
    const first = /^[^\S\r\n]*([^\s#;])/m.exec(text)?.[1] ?? "";
    const mark = /^[^\S\r\n]*(\[[^\S\r\n]*(mqtt|homeassistant)\b|(broker|clientname|pass)[^\S\r\n]*[=:])/im;
    // JSON and YAML may have such a line too.
    return !"{/-%".includes(first) && mark.test(text);
  },

  read(source, diagnostics) {
    const values = parseIni(source, SECTIONS, diagnostics);
    const find = ([section, key]: readonly [string, string]) =>
      values.get(`${section}.${key}`) ?? values.get(`DEFAULT.${key}`);
    const top = { file: source.file, line: 1 };
    const entries = Object.entries(SOURCES).map(([name, from]) => [name, translate(from[1], find(from), diagnostics)]);
    const written = compact(Object.fromEntries(entries)) ?? {};
    if (!written.broker) diagnostics.error(find(["MQTT", "BROKER"])?.place ?? top, "[MQTT] needs a BROKER");
    const result = mqttSchema.safeParse(written);
    for (const { path, message } of result.error?.issues ?? []) {
      const from = SOURCES[String(path[0])] ?? ["MQTT", "BROKER"];
      diagnostics.error(find(from)?.place ?? top, `${from[1]}: ${message}`);
    }
    if (!result.success) return undefined;
    return { config: { version: CONFIG_VERSION, mqtt: separateLogin(result.data), schemes: [] }, origins: [] };
  },
};

/** An empty value is an absent one. */
function translate(key: string, value: IniValue | undefined, diagnostics: Diagnostics): unknown {
  if (!value) return undefined;
  const { place } = value;
  const isFree = ["USER", "PASS", "CLIENTNAME"].includes(key);
  const [uncommented = ""] = value.text.split(/(?:^|\s)[#;]/);
  const text = isFree ? value.text : uncommented.trim().replace(QUOTED, "$2");
  if (!text) return undefined;
  if (key === "PORT") return /^\d+$/.test(text) ? Number(text) : text;
  if (key !== "TLS") {
    if (QUOTED.test(text)) diagnostics.warn(place, `${key}: the quotes are part of the value`);
    return text;
  }
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0|none)$/i.test(text))
    diagnostics.warn(place, "TLS is off, though usbrelayd takes any text for on; leave it empty to mean off in both");
  else diagnostics.error(place, "TLS: expected True, False or nothing");
  return undefined;
}
