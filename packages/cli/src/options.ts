/** The options that every command takes. */
export interface GlobalOptions {
  readonly simulate?: string;
  readonly json?: boolean;
  readonly trace?: boolean;
  /** A file. */
  readonly record?: string;
}

export const DEVICE = "a number from `hidkit list`, a path, or a part of the name";
