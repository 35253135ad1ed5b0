import { findControl } from "@hidkit/solaar";
import { controlWord } from "../control-words.js";
import type { SettingValue } from "../setting.js";
import { actionOfNumber, formatStoredKey, normalStoredKey } from "../stored-key.js";
import type { CatalogEntry, CatalogPart } from "./entry.js";
import { gesturesCatalog } from "./gestures.js";

const loosely = (label: SettingValue) =>
  String(label)
    .toLowerCase()
    .replace(/[\s_/]/g, "");
const table = (pairs: string) => new Map(pairs.split(/\s+/).map((pair) => pair.split("=") as [string, string]));

/** Solaar labels the target of a remapping by its task. These differ from the control's own label. */
const TASKS = table(`leftclick=left rightclick=right mousemiddlebutton=middle mousebackbutton=back
  mouseforwardbutton=forward mousescrollleftbutton=tiltLeft mousescrollrightbutton=tiltRight
  gesturebuttonnavigation=gesture gesturebutton=gesture`);

/** Solaar's labels for what a key sends, where they are not ours. */
const STORED_KEYS = table(`cntrl=ctrl nooutput=none scannexttrack=nextsong scanprevioustrack=previoussong eject=ejectcd
  alemailreader=mail alcalculator=calc allocalmachinebrowser=file alinternetbrowser=www alcontrolpanel=controlpanel
  alterminallockscreensaver=screenlock acsearch=search acgoto=goto achome=homepage acback=back acforward=forward
  acrefresh=refresh acbookmarks=bookmarks aczoomin=zoomin aczoomout=zoomout mousebuttonleft=btn_left
  mousebuttonright=btn_right mousebuttonmiddle=btn_middle mousebuttonback=btn_side mousebuttonforward=btn_extra
  horizontalscrollleft=scrollleft horizontalscrollright=scrollright`);
const SOLAAR_DEFAULT_KEY = 0x7fffffff;
/** Below this, a number has no type of action in its first byte; it may be a digit key's label. */
const LOWEST_ACTION = 2 ** 24;

function wordOfControl(label: SettingValue): string | undefined {
  const id = findControl(String(label)) ?? Number(label);
  return typeof label !== "boolean" && Number.isInteger(id) && id > 0 && id <= 0xffff ? controlWord(id) : undefined;
}

const memberOf = (family: string) => (key: string) => {
  const word = wordOfControl(key);
  return word && `${family}.${word}`;
};

function storedKey(theirs: SettingValue): string | undefined {
  const bytes = Number(theirs);
  if (bytes === SOLAAR_DEFAULT_KEY) return "default";
  if (Number.isInteger(bytes) && bytes >= LOWEST_ACTION && bytes < 2 ** 32)
    return formatStoredKey(actionOfNumber(bytes));
  // The consumer page's Stop and the keyboard's STOP differ in case alone.
  if (theirs === "Stop") return "stopcd";
  return normalStoredKey(loosely(theirs).replace(/[^+]+/g, (word) => STORED_KEYS.get(word) ?? word));
}

function isOn(theirs: SettingValue): boolean | undefined {
  const word = loosely(theirs);
  return /^(true|t|on|yes|y|1)$/.test(word) ? true : /^(false|f|off|no|n|0)$/.test(word) ? false : undefined;
}

/** config.yaml names an M key by its bit. */
function mKey(key = ""): string | undefined {
  const number = /^m\d$/i.test(key) ? Number(key.slice(1)) : Math.log2(Number(key)) + 1;
  return Number.isInteger(number) && number >= 1 && number <= 8 ? `m${number}` : undefined;
}

const crownTime = (name: string, description: string, max: number): CatalogEntry => ({
  name,
  type: "number",
  description,
  unit: "ms",
  min: 10,
  max,
});

export const controlsCatalog: CatalogPart = {
  entries: [
    { name: "remap.*", type: "string", description: "The button whose function this one has" },
    { name: "keymap.*", type: "string", description: "What this key sends, stored in the device", permanent: true },
    {
      name: "crown.ratchet",
      type: "boolean",
      description: "The crown clicks as it turns (on) or turns smoothly (off)",
    },
    crownTime("crown.rotationTimeout", "The pause that ends a turn of the crown", 640),
    crownTime("crown.longPress", "How long the crown is held for a long press", 2550),
    crownTime("crown.doubleTap", "The longest gap in a double tap on the crown", 2550),
    { name: "mKeys.lights", type: "string", description: "The M keys that are lit" },
    { name: "mrKey.light", type: "boolean", description: "The MR key is lit" },
    ...gesturesCatalog.entries,
  ],
  solaar: [
    {
      name: "reprogrammable-keys",
      ours: memberOf("remap"),
      value: (to) => TASKS.get(loosely(to)) ?? wordOfControl(to),
    },
    { name: "persistent-remappable-keys", ours: memberOf("keymap"), value: storedKey },
    {
      name: "crown-smooth",
      ours: "crown.ratchet",
      value: (smooth) => (isOn(smooth) === undefined ? undefined : !isOn(smooth)),
    },
    {
      name: "m-key-leds",
      ours: (key) => mKey(key) && "mKeys.lights",
      value: (lit, key) => (isOn(lit) === undefined ? undefined : isOn(lit) ? mKey(key) : "none"),
    },
    { name: "mr-key-led", ours: "mrKey.light" },
    ...gesturesCatalog.solaar,
  ],
};
