import "./loggers.css";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { AddDevice, NoDevices, pickDevice } from "../../components/device-parts.js";
import { Empty, Page } from "../../components/layout.js";
import { devices } from "../../state/hardware.js";
import { ClockCard } from "./clock-card.js";
import { ConfigurationCard } from "./configuration-card.js";
import { InformationCard } from "./information-card.js";
import { MaintenanceCard } from "./maintenance-card.js";
import { RecordsCard, UnpluggedRecords } from "./records-card.js";
import { type Session, sessionOf, sessions } from "./session.js";
import { StatisticsCard } from "./statistics-card.js";

function LoggerCards({ session }: { session: Session }): VNode {
  useEffect(() => void session.refresh(), [session]);
  return (
    <>
      <InformationCard session={session} />
      <RecordsCard session={session} />
      <StatisticsCard session={session} />
      <div class="logger-columns">
        <ConfigurationCard session={session} />
        <div class="stack">
          <ClockCard session={session} />
          <MaintenanceCard session={session} />
        </div>
      </div>
    </>
  );
}

export default function LoggersScreen(): VNode {
  const loggers = devices.value.filter(({ info }) => info.value.kind === "logger");
  const { live, tabs } = pickDevice(loggers);
  const logger = live?.device.logger;
  const unplugged = [...sessions.values()].filter((one) => !loggers.some(({ device }) => device.logger === one.logger));
  return (
    <Page title="Loggers" lead="Read and set up temperature and humidity loggers." actions={live && <AddDevice />}>
      {loggers.length > 1 && tabs}
      {logger && <LoggerCards key={logger} session={sessionOf(logger)} />}
      {live && !logger && (
        <Empty icon="lock" title={`${live.info.value.name} is an unknown model`}>
          Nothing is sent to it, because a read in one of this maker's protocols is a write in the other. If you know
          which it speaks, use <code>hidkit logger --protocol</code>.
        </Empty>
      )}
      {unplugged.map((session) => (
        <UnpluggedRecords key={session} session={session} />
      ))}
      {!live && (
        <NoDevices icon="logger" title="No loggers">
          Plug in a Mesavss SLOG-30 or an Elitech RC-4H Pro.
        </NoDevices>
      )}
    </Page>
  );
}
