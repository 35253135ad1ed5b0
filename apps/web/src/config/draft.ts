import { mergeText } from "@hidkit/config";

export type Edit = (text: string) => string;

/** Unsaved text, with the steps that led to it, so that they can be taken again from another start. */
export interface Draft {
  readonly base: string;
  readonly text: string;
  readonly edits: readonly Edit[];
  /** The text before the last step, if that step was typing. */
  readonly typedOver?: string;
}

export const draftOf = (text: string): Draft => ({ base: text, text, edits: [] });

export function withEdit({ base, text, edits }: Draft, edit: Edit): Draft {
  const edited = edit(text);
  return edited === base ? draftOf(base) : { base, text: edited, edits: [...edits, edit] };
}

/** A run of typing is one step. */
export function withText(draft: Draft, text: string): Draft {
  if (text === draft.base) return draftOf(text);
  const typedOver = draft.typedOver ?? draft.text;
  const earlier = draft.typedOver === undefined ? draft.edits : draft.edits.slice(0, -1);
  return { base: draft.base, text, typedOver, edits: [...earlier, (other) => mergeText(typedOver, text, other)] };
}

/** The same changes, made to another text. */
export function rebased(draft: Draft, base: string): Draft {
  try {
    return draft.edits.reduce(withEdit, draftOf(base));
  } catch {
    // Only lines can be merged with a text that does not parse.
    return withText(draftOf(base), mergeText(draft.base, draft.text, base));
  }
}
