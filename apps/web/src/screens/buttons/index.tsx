import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { AddDevice, iconOf } from "../../components/device-parts.js";
import { Icon } from "../../components/icon.js";
import { Loading, Notice, Page } from "../../components/layout.js";
import { ImportZone } from "../../config/import-zone.js";
import { SaveBar } from "../../config/save-bar.js";
import { useConfig } from "../../config/store.js";
import { connection, devices } from "../../state/hardware.js";
import { hrefOf, route } from "../../state/route.js";
import { AppPicker } from "./app-picker.js";
import { ANY_MOUSE, type Target, targetsOf } from "./targets.js";
import { Workbench } from "./workbench.js";
import "./buttons.css";

export default function ButtonsScreen(): VNode {
  const { config, loading } = useConfig();
  const [app, setApp] = useState<string>();
  const { item } = route.value;
  const isLoading = loading || connection.value.state === "loading";
  const targets = targetsOf(devices.value, config, item);
  // When a device comes or goes, the next edit must not land on another one.
  const shown = useRef<Target>(undefined);
  const last = shown.current;
  const gone = last?.name ? { ...last, live: undefined } : last;
  const kept = (!item || item === last?.item) && (targets.find(({ name }) => last && name === last.name) ?? gone);
  const target = targets.find((one) => one.item === item) ?? (kept || (targets[0]?.live ? targets[0] : ANY_MOUSE));
  if (!isLoading && (target.name || item)) shown.current = target;

  return (
    <Page
      title="Buttons"
      lead="Shortcuts, gestures and more, carried out by the hidkitd daemon."
      actions={<AddDevice />}
    >
      {isLoading && <Loading>Loading…</Loading>}
      {!isLoading && config && (
        <>
          <div class="scope-bar">
            <nav class="tabs" aria-label="Device">
              {(targets.includes(target) ? targets : [target, ...targets]).map((one) => (
                <a key={one.item} href={hrefOf("buttons", one.item)} aria-current={one === target ? "page" : undefined}>
                  <Icon name={one.live ? iconOf(one.live.info.value) : one.name ? "config" : "buttons"} />
                  {one.name ?? "Any mouse"}
                </a>
              ))}
            </nav>
            <AppPicker config={config} app={app} onChange={setApp} />
          </div>
          <Notice>{target.name && !target.live && `${target.name} is not connected. You can go on editing.`}</Notice>
          <Workbench key={target.name ?? ""} config={config} target={target} app={app} />
        </>
      )}
      <ImportZone />
      <SaveBar />
    </Page>
  );
}
