import { formatDeviceTime, formatOffset, parseTimeZone } from "@hidkit/logger";
import type { VNode } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { Button } from "../../components/controls.js";
import { Card, Facts, Notice } from "../../components/layout.js";
import { useAction } from "../../state/use-async.js";
import { EraseDialog } from "./erase-dialog.js";
import { Read, WriteOutcome } from "./parts.js";
import type { ClockReading, Session } from "./session.js";
import { formatDrift } from "./wording.js";

const ZONES = ["local", "UTC", ...Intl.supportedValuesOf("timeZone").filter((name) => name !== "UTC")];

/** Runs on from the last reading, without asking the logger. */
function Face({ session, reading: { clock, nowMs } }: { session: Session; reading: ClockReading }): VNode {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const [date, time] = formatDeviceTime(clock + Math.round((Date.now() - nowMs) / 1000)).split("T");
  const { unixMs, clockOffsetMinutes } = session.timeline;
  return (
    <Facts
      rows={[
        ["Shows", `${date} ${time}`],
        ["Taken as", `UTC${formatOffset(clockOffsetMinutes)}`],
        ["Drift", formatDrift(unixMs(clock) / 1000 - Math.floor(nowMs / 1000))],
      ]}
    />
  );
}

export function ClockCard({ session }: { session: Session }): VNode {
  const zone = session.zone.value;
  const [text, setText] = useState(zone.name);
  const [isAsking, setAsking] = useState(false);
  const { error, run } = useAction();
  const id = useId();
  const takeZone = () =>
    run(async () => {
      if (text !== zone.name) session.zone.value = parseTimeZone(text);
    });
  return (
    <Card title="Clock" actions={<Button onClick={async () => setAsking(await takeZone())}>Set the clock…</Button>}>
      <Read part={session.clock}>{(reading) => <Face session={session} reading={reading} />}</Read>
      <div class="logger-zone">
        <label class="row-label" for={id}>
          Time zone
        </label>
        <input
          type="text"
          id={id}
          list={`${id}-zones`}
          aria-describedby={`${id}-hint`}
          aria-invalid={Boolean(error)}
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onChange={takeZone}
        />
        <datalist id={`${id}-zones`}>
          {ZONES.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <p class="hint" id={`${id}-hint`}>
          The clock has none, so say which it was set in: local, a name, or an offset such as +01:00.
        </p>
      </div>
      <Notice tone="error">{error}</Notice>
      <WriteOutcome session={session} kind="clock" />
      {isAsking && (
        <EraseDialog
          session={session}
          kind="clock"
          onConfirm={() => session.write("clock", () => session.logger.setClock(zone))}
          onClose={() => setAsking(false)}
        >
          <p>It takes this computer's time, in UTC{formatOffset(zone.offsetAt(Date.now()))}.</p>
        </EraseDialog>
      )}
    </Card>
  );
}
