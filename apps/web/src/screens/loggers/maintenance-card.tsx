import type { SelfCheck } from "@hidkit/logger";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../components/controls.js";
import { Card, Notice } from "../../components/layout.js";
import { useAction } from "../../state/use-async.js";
import { EraseDialog } from "./erase-dialog.js";
import { WriteOutcome } from "./parts.js";
import type { Session } from "./session.js";

export function MaintenanceCard({ session }: { session: Session }): VNode {
  const { logger } = session;
  const { busy, error, run } = useAction();
  const [result, setResult] = useState<SelfCheck>();
  const [isAsking, setAsking] = useState(false);
  async function check(): Promise<void> {
    setResult(undefined);
    setResult(await logger.selfCheck());
  }
  return (
    <Card title="Maintenance">
      <div class="cluster">
        {logger.capabilities.diagnostics && (
          <Button onClick={() => busy || run(check)}>{busy ? "Checking…" : "Self-check"}</Button>
        )}
        <Button tone="danger" onClick={() => setAsking(true)}>
          Reset…
        </Button>
      </div>
      <p class="hint">A reset erases the records.</p>
      <Notice tone="success">{result?.ok && "The self-check found no fault."}</Notice>
      <Notice tone="error">{error ?? (result?.ok === false && `${result.text} (code ${result.code})`)}</Notice>
      <WriteOutcome session={session} kind="reset" />
      {isAsking && (
        <EraseDialog
          session={session}
          kind="reset"
          onConfirm={() => session.write("reset", () => logger.reset())}
          onClose={() => setAsking(false)}
        />
      )}
    </Card>
  );
}
