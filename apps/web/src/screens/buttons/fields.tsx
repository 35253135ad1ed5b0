import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children(named: { id: string; "aria-describedby"?: string }): ComponentChildren;
}): VNode {
  const id = useId();
  return (
    <div class="binding-field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && (
        <div class="hint" id={`${id}-hint`}>
          {hint}
        </div>
      )}
    </div>
  );
}

interface TextFieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly text: string;
  /** At Enter, or when the field is left: half a command must not be bound. */
  readonly onChange: (text: string) => void;
}

export function TextField({ label, hint, placeholder, text, onChange }: TextFieldProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  // Set only when it changes, so that a render for another reason leaves what is being typed.
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  return (
    <Field label={label} hint={hint}>
      {(named) => (
        <input
          {...named}
          ref={input}
          type="text"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          placeholder={placeholder}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export type Option = readonly [value: string, label: string, group?: string];

interface MenuFieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly options: readonly Option[];
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function MenuField({ label, hint, options, value, onChange }: MenuFieldProps): VNode {
  const inGroup = (group?: string) =>
    options
      .filter((option) => option[2] === group)
      .map(([one, text]) => (
        <option key={one} value={one}>
          {text}
        </option>
      ));
  return (
    <Field label={label} hint={hint}>
      {(named) => (
        <select {...named} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
          {!options.some(([one]) => one === value) && (
            <option value={value} disabled>
              {value || "Choose…"}
            </option>
          )}
          {inGroup()}
          {[...new Set(options.flatMap(([, , group]) => group ?? []))].map((group) => (
            <optgroup key={group} label={group}>
              {inGroup(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}
