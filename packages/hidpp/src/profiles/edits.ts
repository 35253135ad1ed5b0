import type { Binding, Profile, ProfileLimits } from "./model.js";

/** Changes to a profile. Whatever is absent or `undefined` stays as it is. */
export interface ProfileEdit extends Omit<Profile, "buttons" | "shiftedButtons"> {
  readonly buttons?: readonly (Binding | undefined)[];
  readonly shiftedButtons?: readonly (Binding | undefined)[];
}

/** By position. */
export type ProfileEdits = readonly (ProfileEdit | undefined)[];

function mergeButtons(current: Profile["buttons"], edits: ProfileEdit["buttons"]): Profile["buttons"] {
  if (!edits) return current;
  const length = Math.max(edits.length, current?.length ?? 0);
  return Array.from({ length }, (_, index) => edits[index] ?? current?.[index] ?? { type: "disabled" });
}

/** cvuchener's files list the shifted buttons after the others. */
export function splitShifted(edit: ProfileEdit, limits: ProfileLimits): ProfileEdit {
  const { buttons, shiftedButtons } = edit;
  if (shiftedButtons || buttons?.length !== 2 * limits.buttons || !limits.fields.includes("shiftedButtons"))
    return edit;
  if (Array.from(buttons).includes(undefined)) return edit;
  return { ...edit, buttons: buttons.slice(0, limits.buttons), shiftedButtons: buttons.slice(limits.buttons) };
}

export function mergeProfile(current: Profile, edit: ProfileEdit): Profile {
  const merged = {
    ...edit,
    buttons: mergeButtons(current.buttons, edit.buttons),
    shiftedButtons: mergeButtons(current.shiftedButtons, edit.shiftedButtons),
    lights: edit.lights && { ...current.lights, ...edit.lights },
    extra: edit.extra && { ...current.extra, ...edit.extra },
  };
  return { ...current, ...Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined)) };
}
