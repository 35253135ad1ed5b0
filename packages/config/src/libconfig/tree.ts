import type { Place } from "../diagnostics.js";

export type LibconfigScalar =
  | { readonly type: "int"; readonly value: number; readonly hex?: true }
  | { readonly type: "int64"; readonly value: bigint; readonly hex?: true }
  | { readonly type: "float"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "bool"; readonly value: boolean };

/** The root and the elements of lists and arrays have no name. */
export type LibconfigNode = Place & { readonly name?: string } & (
    | LibconfigScalar
    | { readonly type: "group" | "list" | "array"; readonly value: readonly LibconfigNode[] }
  );

export interface SourceText {
  readonly file: string;
  readonly text: string;
  /** The first line that seems to be in a code page that cannot be read. */
  readonly misreadLine?: number;
}

/** Finds and reads the file that an `@include` in `from` names. Throws if it cannot. */
export type IncludeReader = (path: string, from: string) => SourceText;
