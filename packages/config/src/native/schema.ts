import { type CatalogEntry, familyPattern, settingCatalog, settingFamilies } from "@hidkit/devices";
import * as z from "zod";
import { mqttSchema } from "../mqtt/schema.js";
import { BUTTON_NAMES } from "./buttons.js";
import { autoScroll, clicks, pointer, scrollButton, scrolling } from "./motion-schema.js";
import { ACTION_NAMES, DESKTOPS } from "./named-actions.js";
import {
  checkAction,
  checkActionNames,
  checkButton,
  checkButtonNames,
  checkLibinput,
  checkMapping,
  checkSettings,
  checkStroke,
} from "./rules.js";
import {
  button as buttonName,
  distance,
  group,
  modifiers,
  name,
  oneOrMany,
  orUnset,
  rule,
  unsettable,
} from "./schema-parts.js";
import { isForSchemes } from "./settings.js";
import { CONFIG_VERSION, type Config } from "./types.js";

const settingValue = z.union([z.boolean(), z.number(), z.string()], "expected a number, text, true or false");
const usbIdError = 'expected an id such as "0xb034"';
const usbId = z.union([z.int().min(0).max(0xffff), z.string().regex(/^0[xX][\da-fA-F]{1,4}$/, usbIdError)], usbIdError);
const threshold = z.number().min(0).describe("Counts of travel before a press becomes a swipe; 50 by default");

const direction = z.enum(["up", "down", "left", "right"]);

const stepShape = {
  keys: z
    .union(
      [
        name,
        z
          .array(z.union([name, z.int()]))
          .min(1)
          .max(32),
      ],
      'expected "ctrl+t" or a list of keys',
    )
    .describe('Keys to hold down, such as "ctrl+shift+t"'),
  action: z.enum(ACTION_NAMES).describe('A named shortcut, or "none"'),
  set: name.describe('A setting to change to the value in "to"'),
  to: settingValue,
  toggle: name.describe("An on/off setting to flip"),
  cycle: name.describe('A setting to move to the next of "values"'),
  values: z.array(settingValue).min(1),
  step: name.describe('A setting to change by the amount in "by"'),
  by: z.number(),
  host: z
    .union([z.int().min(1).max(255), z.enum(["next", "previous"])], 'expected a number from 1, "next" or "previous"')
    .describe("Moves the device to another computer"),
  layer: name.describe("Switches this device to a layer"),
  run: name.describe("A shell command, which runs as you"),
  scroll: direction.describe('Scrolls by "distance", or one notch'),
  distance,
};

const step = group(stepShape).superRefine(rule(checkAction)).meta({ id: "step" });
const actionShape = { ...stepShape, sequence: z.array(step).min(1).max(64).describe("Several actions, in turn") };

const strokeShape = {
  ...actionShape,
  every: z.number().positive().describe("Repeats the action for each such distance"),
  axis: z.union([name, z.int()], "expected an axis name").describe("Moves an axis instead: wheel, hwheel, x, y…"),
  multiplier: z.number().describe("Axis units per unit of travel; negative for down or left"),
};

const action = group(actionShape).superRefine(rule(checkAction)).meta({ id: "action" });

const swipe = group({ ...strokeShape, when: z.enum(["release", "start"]), threshold })
  .superRefine(rule(checkStroke))
  .meta({ id: "swipe" });

const turn = group({ ...strokeShape, when: z.enum(["start"]), unit: z.enum(["notches", "counts"]) })
  .superRefine(rule(checkStroke))
  .meta({ id: "turn" });

const button = group({ ...actionShape, tap: action, up: swipe, down: swipe, left: swipe, right: swipe, threshold })
  .superRefine(rule(checkButton))
  .meta({ id: "button" });

const mapping = group({
  button: buttonName,
  wheel: direction,
  modifiers,
  with: z.array(buttonName).max(8).describe("Further buttons that go down together with it"),
  whileHeld: z.array(buttonName).max(8).describe("Buttons that are down before it"),
  pass: z.boolean().describe("The input keeps its own function"),
  press: group({ ...actionShape, mode: z.enum(["hold", "once", "repeat"]) }).superRefine(rule(checkAction)),
  release: action,
  tap: action,
  longPress: action,
  up: action,
  down: action,
  left: action,
  right: action,
  threshold,
  deadZone: z.number().min(0).describe("The most counts across a swipe; 40 by default"),
  cooldownMs: z.number().min(0).max(60_000),
}).superRefine(rule(checkMapping));

const category = z.enum(["mouse", "trackball", "pointingstick", "touchpad", "tablet", "touchscreen", "keyboard"]);

const deviceMatcher = group({
  name,
  exact: z.boolean(),
  id: name,
  serial: name,
  vendor: usbId,
  product: usbId,
  category: oneOrMany(category, "a category"),
})
  .refine(
    ({ exact: _, ...fields }) => Object.keys(fields).length > 0,
    "needs a name, id, serial, vendor, product or category",
  )
  .meta({ id: "deviceMatcher" });

const names = oneOrMany(name, "a name");
const devices = oneOrMany(z.union([name, deviceMatcher]), "a name or a matcher");
const conditionShape = {
  device: devices,
  app: names,
  parentApp: names,
  groupApp: names,
  processName: names,
  processPath: names,
  display: names,
  layer: names,
};
const exception = group(conditionShape).meta({ id: "exception" });
const condition = group({ ...conditionShape, not: oneOrMany(exception, "a condition") }).meta({ id: "condition" });

const hosts = unsettable({
  follow: devices.describe("When one of these devices changes computer, this one goes along"),
  catchUpSeconds: z.number().min(0).max(3600).describe("How long after that it still goes, if it was asleep"),
});

const percentage = z.int().min(1).max(99);
const battery = unsettable({
  warn: z.boolean().describe("Whether to warn of a low battery"),
  warnAt: z
    .union([percentage, z.array(percentage)], "expected a percentage, or a list of them")
    .describe("Percentages; 20, 10 and 5 by default"),
  notify: z.boolean().describe("Whether a warning is also a desktop notification"),
});

/** As JSON Schema, for those that a scheme can keep. */
function describeSettings(entries: readonly CatalogEntry[], keyOf: (entry: CatalogEntry) => string): object {
  const describe = ({ type, description, choices }: CatalogEntry) => ({
    description,
    anyOf: [choices ? { enum: choices } : { type }, { const: "unset" }],
  });
  return Object.fromEntries(entries.filter(({ momentary }) => !momentary).map((one) => [keyOf(one), describe(one)]));
}

const scheme = group({
  name,
  if: oneOrMany(condition, "a condition").describe("When the scheme applies; always, if left out"),
  defaultLayer: name.describe('The layer that the device starts in, if not "default"'),
  enabled: z.boolean().describe("If false, the device sends nothing"),
  settings: z
    .record(z.string(), settingValue)
    .superRefine(rule(checkSettings))
    .meta({
      properties: describeSettings(settingCatalog, ({ name }) => name),
      patternProperties: describeSettings(settingFamilies.filter(isForSchemes), familyPattern),
    }),
  pointer: orUnset(pointer),
  scrolling: orUnset(scrolling),
  clicks: orUnset(clicks),
  scrollButton: orUnset(scrollButton),
  autoScroll: orUnset(autoScroll),
  buttons: z
    .record(z.string().meta({ examples: [...BUTTON_NAMES] }), orUnset(button))
    .superRefine(rule(checkButtonNames)),
  mappings: orUnset(z.array(mapping)),
  wheel: unsettable({ up: turn, down: turn }),
  thumbwheel: unsettable({ left: turn, right: turn, tap: action, touch: action, proximity: action }),
  hosts: orUnset(hosts),
  battery: orUnset(battery),
  libinput: z
    .record(z.string(), settingValue)
    .superRefine(rule(checkLibinput))
    .describe("Options of libinput(4), for touchpads and tablets"),
});

export const configSchema: z.ZodType<Omit<Config, "schemes"> & Partial<Pick<Config, "schemes">>> = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(CONFIG_VERSION),
  ignore: z.array(usbId).optional().describe("Product ids of devices and receivers to leave alone"),
  hidpp: group({
    timeoutMs: z.number().min(1).max(60_000).describe("How long to wait for a device's reply"),
    softwareId: z.int().min(1).max(15).describe("Tells our requests from those of other programs"),
  }).optional(),
  desktop: z.enum(DESKTOPS).optional().describe("Whose shortcuts the named actions press"),
  actions: z
    .record(z.string(), action)
    .superRefine(rule(checkActionNames))
    .optional()
    .describe("Replaces named actions"),
  mqtt: mqttSchema.optional().describe("Bridges relay boards and batteries to an MQTT broker"),
  schemes: z.array(scheme).optional().describe("Later schemes override earlier ones"),
});

/** For editors. It checks shapes; `readConfig` also checks names and combinations. */
export function configJsonSchema(): object {
  const anyOf = [{ required: ["schemes"] }, { required: ["mqtt"] }];
  return { title: "hidkit config", ...z.toJSONSchema(configSchema, { target: "draft-7" }), anyOf };
}
