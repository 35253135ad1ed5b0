import { ACTION_NAMES } from "@hidkit/config";
import { catalogEntry, type Device, describeDomain, settingCatalog } from "@hidkit/devices";
import type { VNode } from "preact";
import { useLoad } from "../../state/use-async.js";
import { inWords } from "../devices/wording.js";
import { MenuField, type Option, TextField } from "./fields.js";
import { type Form, MOUSE_BUTTONS, type Verb } from "./forms.js";
import { ShortcutField } from "./shortcut-field.js";
import { actionGroup, actionLabel, hostLabel } from "./wording.js";

interface FieldsProps {
  readonly form: Form;
  /** If it can be asked what it has. */
  readonly device: Device | undefined;
  readonly onChange: (form: Form) => void;
}

const NAMED = ACTION_NAMES.filter((name) => name !== "none").map(
  (name): Option => [name, actionLabel(name), actionGroup(name)],
);
const HOSTS = ["next", "previous", "1", "2", "3"].map((host): Option => [host, hostLabel(host)]);
const VERBS: readonly (readonly [Verb, string, type?: string])[] = [
  ["toggle", "Switch it on and off", "boolean"],
  ["set", "Set it to a value"],
  ["cycle", "Cycle through values"],
  ["step", "Raise or lower it", "number"],
];

function verbsFor(setting: string): [Verb, string][] {
  const type = catalogEntry(setting)?.type;
  return VERBS.filter(([, , needed = type]) => !type || needed === type).map(([verb, label]) => [verb, label]);
}

function SettingFields({ form, device, onChange }: FieldsProps): VNode {
  const { setting = "", verb = "set", text } = form;
  const { value: settings } = useLoad(async () => device?.settings({ writeOnly: true }), [device]);
  const names = (settings?.length ? settings : settingCatalog).map(({ name }) => name);
  const own = settings?.find(({ name }) => name === setting);
  const entry = catalogEntry(setting);
  const takes = own ? describeDomain(own) : entry?.type === "boolean" ? "on or off" : entry?.choices?.join(", ");
  const hints = { set: takes, cycle: `With commas between them. ${takes ?? ""}`, step: "Such as 200 or -200." };
  return (
    <>
      <MenuField
        label="Setting"
        hint={entry?.description}
        options={names.map((name) => [name, inWords(name)])}
        value={setting}
        onChange={(name) => onChange({ kind: "setting", setting: name, verb: verbsFor(name)[0]?.[0], text: "" })}
      />
      {setting && (
        <MenuField
          label="Change"
          options={verbsFor(setting)}
          value={verb}
          onChange={(chosen) => onChange({ ...form, verb: chosen as Verb, text: "" })}
        />
      )}
      {setting && verb !== "toggle" && (
        <TextField
          label={{ set: "Value", cycle: "Values", step: "Amount" }[verb]}
          hint={hints[verb]}
          text={text}
          onChange={(typed) => onChange({ ...form, text: typed })}
        />
      )}
    </>
  );
}

/** What one kind of action needs to know. */
export function ActionFields(props: FieldsProps): VNode | null {
  const { kind, text } = props.form;
  const onChange = (changed: string) => props.onChange({ kind, text: changed });
  const [typed, chosen] = [
    { text, onChange },
    { value: text, onChange },
  ];
  switch (kind) {
    case "shortcut":
      return <ShortcutField keys={text} onChange={onChange} />;
    case "named":
      return <MenuField label="Action" hint="Uses your desktop's default shortcut." options={NAMED} {...chosen} />;
    case "mouse":
      return <MenuField label="Acts as" options={Object.entries(MOUSE_BUTTONS)} {...chosen} />;
    case "dpi":
      return <TextField label="DPI steps" hint="Each use moves on to the next." {...typed} />;
    case "host":
      return <MenuField label="Go to" hint="For a device with Easy-Switch." options={HOSTS} {...chosen} />;
    case "command":
      return <TextField label="Command" hint="Runs in a shell, as you." placeholder="notify-send Hello" {...typed} />;
    case "setting":
      return <SettingFields {...props} />;
    case "nothing":
      return null;
  }
}
