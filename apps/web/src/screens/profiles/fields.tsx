import type { Profile, ProfileEdit, ProfileLimits } from "@hidkit/devices";
import type { VNode } from "preact";

/** What each part of the editor is given. */
export interface Editing {
  /** As the device has it. */
  readonly stored: Profile;
  /** With the edits. */
  readonly profile: Profile;
  readonly limits: ProfileLimits;
  readonly onEdit: (edit: ProfileEdit) => void;
}

interface NumberProps {
  readonly label: string;
  readonly value: number;
  /** Gives the nearest value that the device can hold. */
  readonly fit: (wanted: number) => number;
  readonly step: number;
  readonly onChange: (value: number) => void;
}

export function NumberField({ label, value, fit, step, onChange }: NumberProps): VNode {
  function commit(field: HTMLInputElement, wanted: number): void {
    const fitted = Number.isNaN(wanted) ? value : fit(wanted);
    field.value = String(fitted);
    if (fitted !== value) onChange(fitted);
  }
  function nudge(event: KeyboardEvent, field: HTMLInputElement): void {
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    commit(field, value + sign * step);
  }
  // With the browser's own steps, a stored value between them would make the form invalid.
  return (
    <input
      type="number"
      step="any"
      aria-label={label}
      defaultValue={value}
      ref={(field) => {
        if (field && field !== document.activeElement) field.value = String(value);
      }}
      onKeyDown={(event) => nudge(event, event.currentTarget)}
      onChange={({ currentTarget }) => commit(currentTarget, currentTarget.valueAsNumber)}
    />
  );
}
