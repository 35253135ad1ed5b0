import type { VNode } from "preact";
import { Loading, Notice } from "../../components/layout.js";
import type { Records } from "./records.js";
import type { Part, Session, WriteKind } from "./session.js";
import { counted, grouped } from "./wording.js";

/** Something that is read from the logger, or why it is not there. */
export function Read<T>({ part, children }: { part: Part<T>; children: (value: T) => VNode | null }): VNode | null {
  const { value, error } = part.value;
  if (error) return <Notice tone="error">This could not be read. {error}.</Notice>;
  return value === undefined ? <Loading>Reading…</Loading> : children(value);
}

export function WriteOutcome({ session, kind }: { session: Session; kind: WriteKind }): VNode | null {
  const outcome = session.outcome.value;
  return outcome?.kind === kind ? <Notice tone={outcome.tone}>{outcome.text}</Notice> : null;
}

export function Progress({ records }: { records: Records }): VNode | null {
  const progress = records.progress.value;
  if (!progress) return null;
  const { received, expected } = progress;
  return (
    <div>
      <progress aria-label="Download" max={expected} value={received} />
      <p class="hint">{expected ? `${grouped(received)} of ${counted(expected, "record")}` : "Starting…"}</p>
    </div>
  );
}

export function Unconfirmed({ session }: { session: Session }): VNode | null {
  if (session.logger.capabilities.recordsConfirmed) return null;
  return (
    <Notice>
      This model's download is unconfirmed on hardware. Compare it with the logger's own PDF or CSV report before you
      erase anything.
    </Notice>
  );
}
