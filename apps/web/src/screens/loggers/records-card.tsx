import type { Recording } from "@hidkit/logger";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog } from "../../components/controls.js";
import { Card, Notice } from "../../components/layout.js";
import { Chart } from "./chart.js";
import { Progress, Unconfirmed } from "./parts.js";
import { saveAs, shortfallOf } from "./records.js";
import type { Session } from "./session.js";
import { counted } from "./wording.js";

function Downloaded({ recording }: { recording: Recording }): VNode {
  const { length } = recording.records;
  const shortfall = shortfallOf(recording);
  if (length === 0) return <Notice tone={shortfall ? "error" : "info"}>{shortfall ?? "The logger is empty."}</Notice>;
  return (
    <>
      <Notice tone="warning">{shortfall && `${shortfall} What arrived is shown, and can be saved.`}</Notice>
      <Notice tone="warning">{recording.caveat}</Notice>
      <Chart recording={recording} />
      <div class="cluster">
        <span class="hint grow">{counted(length, "record")}. Point at the chart, or use the arrow keys on it.</span>
        <Button tone="primary" icon="download" onClick={() => saveAs(recording, "csv")}>
          Save CSV
        </Button>
        <Button label="Save JSON" onClick={() => saveAs(recording, "json")}>
          JSON
        </Button>
        <Button label="Save SVG" onClick={() => saveAs(recording, "svg")}>
          SVG
        </Button>
      </div>
    </>
  );
}

export function RecordsCard({ session }: { session: Session }): VNode {
  const { records } = session;
  const [recording, isRunning] = [records.recording.value, records.progress.value !== undefined];
  const count = recording?.records.length ?? 0;
  const isErased = session.information.value.value?.recordCount === 0 && count > 0;
  async function fetch(): Promise<void> {
    await records.fetch();
    await session.refresh();
  }
  // One button throughout, which keeps the focus.
  const button = (
    <Button tone={count > 0 || isRunning ? undefined : "primary"} onClick={isRunning ? () => records.stop() : fetch}>
      {isRunning ? "Stop" : count > 0 ? "Download again" : "Download records"}
    </Button>
  );
  return (
    <Card title="Records" actions={button}>
      <Progress records={records} />
      <Notice tone="error">{records.error.value}</Notice>
      <Notice tone="warning">
        {isErased && "The logger no longer holds these records. Unless you save them, they go with this page."}
      </Notice>
      {recording && <Downloaded recording={recording} />}
      {!recording && !isRunning && (
        <p class="lead">Download the records to see their chart and save them. They stay on the logger.</p>
      )}
      <Unconfirmed session={session} />
    </Card>
  );
}

export function UnpluggedRecords({ session: { records } }: { session: Session }): VNode | null {
  const [isAsking, setAsking] = useState(false);
  const recording = records.recording.value;
  if (!recording?.records.length) return null;
  function discard(): void {
    records.discard();
    // Its button goes with the card.
    requestAnimationFrame(() => document.querySelector("h1")?.focus());
  }
  const actions = (
    <>
      <Button onClick={() => setAsking(false)}>Cancel</Button>
      <Button tone="danger" onClick={discard}>
        Discard
      </Button>
    </>
  );
  return (
    <Card
      title={`Records of ${recording.model} ${recording.serial}, now unplugged`}
      actions={<Button onClick={() => setAsking(true)}>Discard…</Button>}
    >
      <Downloaded recording={recording} />
      {isAsking && (
        <Dialog title="Discard this download?" actions={actions} onClose={() => setAsking(false)}>
          It leaves this page. The logger and the files that you saved are not touched.
        </Dialog>
      )}
    </Card>
  );
}
