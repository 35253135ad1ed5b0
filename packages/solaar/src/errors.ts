/** `limit`: too large. `syntax`: not what Solaar prints. The message leaves out the line. */
export class SolaarError extends Error {
  override readonly name = "SolaarError";

  constructor(
    readonly code: "limit" | "syntax",
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}
