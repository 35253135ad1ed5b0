import { type Binding, formatProfileKeys, type ProfileLimits, parseProfileKeys } from "@hidkit/devices";
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { Choice } from "../../components/controls.js";
import { Card } from "../../components/layout.js";
import { messageOf } from "../../state/errors.js";
import { replacedAt } from "./draft.js";
import type { Editing } from "./fields.js";
import { describeBinding, MOUSE_BUTTONS } from "./wording.js";

const KEYS = "Keys…";
const LAYERS = [
  { value: "buttons", label: "Normal" },
  { value: "shiftedButtons", label: "G-Shift" },
] as const;

type Groups = Readonly<Record<string, readonly Binding[]>>;

function groupsOf({ specialActions, profiles }: ProfileLimits): Groups {
  const specials = specialActions.flatMap((action): Binding[] =>
    action === "selectProfile"
      ? Array.from({ length: profiles }, (_, at) => ({ type: "special", action, profile: at + 1 }))
      : [{ type: "special", action }],
  );
  const mouse = Array.from({ length: MOUSE_BUTTONS }, (_, bit): Binding => ({ type: "mouse", buttons: 1 << bit }));
  return { Device: [...specials, { type: "disabled" }], Mouse: mouse };
}

const keysOf = (binding: Binding) =>
  binding.type === "key" || binding.type === "consumer" ? formatProfileKeys(binding) : undefined;

interface FieldProps {
  readonly label: string;
  readonly stored: Binding;
  readonly binding: Binding;
  readonly groups: Groups;
  readonly onChange: (binding: Binding) => void;
}

function BindingField({ label, stored, binding, groups, onChange }: FieldProps): VNode {
  const id = useId();
  /** Absent unless the button is being given keys. */
  const [typed, setTyped] = useState(keysOf(binding));
  const [error, setError] = useState("");
  const offered = Object.values(groups).flat();
  // A macro or an unknown binding cannot be made here, so it stays on offer.
  const isOwn = keysOf(stored) === undefined && !offered.map(describeBinding).includes(describeBinding(stored));

  function choose(text: string): void {
    const chosen = [stored, ...offered].find((one) => describeBinding(one) === text);
    setTyped(chosen ? undefined : "");
    setError("");
    if (chosen) onChange(chosen);
  }

  function type(field: HTMLInputElement): void {
    setTyped(field.value);
    setError("");
    try {
      onChange(parseProfileKeys(field.value));
      field.setCustomValidity("");
    } catch (cause) {
      field.setCustomValidity(messageOf(cause));
      // Not the last text that happened to be valid on the way.
      onChange(stored);
    }
  }

  return (
    <div class="profile-binding">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={typed === undefined ? describeBinding(binding) : KEYS}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        {isOwn && <option>{describeBinding(stored)}</option>}
        <option>{KEYS}</option>
        {Object.entries(groups).map(([name, bindings]) => (
          <optgroup key={name} label={name}>
            {bindings.map(describeBinding).map((text) => (
              <option key={text}>{text}</option>
            ))}
          </optgroup>
        ))}
      </select>
      {typed !== undefined && (
        <input
          type="text"
          required
          spellcheck={false}
          aria-label={`Keys of ${label.toLowerCase()}`}
          aria-invalid={error !== ""}
          placeholder="ctrl+c or volumeup"
          value={typed}
          onInput={({ currentTarget }) => type(currentTarget)}
          onBlur={({ currentTarget }) => setError(currentTarget.validationMessage)}
        />
      )}
      {error && (
        <div class="row-error" role="alert">
          {error}
        </div>
      )}
    </div>
  );
}

export function Bindings({ stored, profile, limits, onEdit }: Editing): VNode {
  const id = useId();
  const [layer, setLayer] = useState<(typeof LAYERS)[number]["value"]>("buttons");
  const groups = groupsOf(limits);
  const layers = profile.shiftedButtons && (
    <>
      <span id={id} hidden>
        Layer
      </span>
      <Choice aria-labelledby={id} options={LAYERS} value={layer} onChange={setLayer} />
    </>
  );
  return (
    <Card title="Buttons" actions={layers}>
      <div class="profile-bindings">
        {profile[layer]?.map((binding, at) => (
          <BindingField
            key={`${layer} ${at}`}
            label={`Button ${at + 1}`}
            stored={stored[layer]?.[at] ?? binding}
            binding={binding}
            groups={groups}
            onChange={(chosen) => onEdit({ [layer]: replacedAt([], at, chosen) })}
          />
        ))}
      </div>
      <p class="hint">Keys are named by their place on a US keyboard. To make a macro, edit an exported file.</p>
    </Card>
  );
}
