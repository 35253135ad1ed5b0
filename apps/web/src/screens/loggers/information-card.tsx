import type { VNode } from "preact";
import { Button } from "../../components/controls.js";
import { Card, Facts } from "../../components/layout.js";
import { useAction } from "../../state/use-async.js";
import { Read } from "./parts.js";
import type { Session } from "./session.js";
import { capitalized, formatMoment, grouped, measured, QUANTITIES } from "./wording.js";

export function InformationCard({ session }: { session: Session }): VNode {
  const { busy, run } = useAction();
  const state = session.information.value.value?.state;
  const actions = (
    <>
      {state && <span class={`badge ${state === "recording" ? "good" : "warning"}`}>{capitalized(state)}</span>}
      <Button tone="quiet" onClick={() => busy || run(() => session.refresh())}>
        {busy ? "Reading…" : "Refresh"}
      </Button>
    </>
  );
  return (
    <Card title={session.logger.name} actions={actions}>
      <Read part={session.information}>
        {({ serial, version, recordCount, startTime, endTime, live, settings, tripId, description }) => (
          <Facts
            rows={[
              ...QUANTITIES.map(({ key, title, unit }) => [title, measured(live?.[key], unit)] as const),
              ["Records", grouped(recordCount)],
              ["First", formatMoment(startTime, session.timeline)],
              ["Last", formatMoment(endTime, session.timeline)],
              ["Serial", serial],
              ["Version", version],
              ["Start mode", settings && capitalized(settings.startMode)],
              ["Trip", tripId],
              ["Description", description],
            ]}
          />
        )}
      </Read>
    </Card>
  );
}
