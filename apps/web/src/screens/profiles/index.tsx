import "./profiles.css";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Asleep, NoDevices, pickDevice } from "../../components/device-parts.js";
import { Loading, Page } from "../../components/layout.js";
import { useKeptFocus } from "../../state/use-kept-focus.js";
import { Backups, Unfinished } from "./backups.js";
import { StoredProfiles } from "./stored-profiles.js";
import { type Target, useTargets } from "./target.js";
import { WriteDialog } from "./write-dialog.js";
import { job } from "./writer.js";

function DeviceProfiles({ target }: { target: Target }): VNode {
  if (!target.live.online.value) return <Asleep live={target.live} />;
  return (
    <>
      <Unfinished target={target} />
      <StoredProfiles target={target} />
      <Backups target={target} />
    </>
  );
}

function OpenJob(): VNode | null {
  // A question does not wait for the user's return. A write goes on, and a failure stays to be read.
  useEffect(() => () => job.value?.phase.type === "failed" || job.value?.close?.(), []);
  return job.value ? <WriteDialog job={job.value} /> : null;
}

export default function ProfilesScreen(): VNode {
  const { targets, notes } = useTargets();
  const { live, tabs } = pickDevice(targets?.map((one) => one.live) ?? []);
  const target = targets?.find((one) => one.live === live);
  useKeptFocus();
  return (
    <Page title="Profiles" lead="Stored on the device, so they work on any computer.">
      {tabs}
      {!targets && <Loading>Looking for devices…</Loading>}
      {target && <DeviceProfiles key={target} target={target} />}
      {targets && !target && (
        <NoDevices icon="profiles" title="No device stores profiles">
          Logitech gaming mice and keyboards do, such as the G502, G305 and G915.
        </NoDevices>
      )}
      {notes.map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
      <OpenJob />
    </Page>
  );
}
