// Loaded after the first change, since it brings the config package.
import { type Config, resolvePlan } from "@hidkit/config";
import type { DeviceInfo } from "@hidkit/devices";
import type { VNode } from "preact";
import { Button } from "../../components/controls.js";
import { Icon } from "../../components/icon.js";
import { Notice } from "../../components/layout.js";
import { matchedOf } from "../../config/matched.js";
import { focusSaveBar, SaveBar } from "../../config/save-bar.js";
import { editError, schemeFor, setInScheme, useConfig } from "../../config/store.js";
import type { LiveDevice } from "../../state/hardware.js";
import { changesOf } from "./changes.js";
import { labelOf } from "./wording.js";

const MAX_NAMED = 4;

/** The settings of the device's own scheme that a later one changes, whatever the app. */
function overriddenIn(config: Config, info: DeviceInfo): string[] {
  const { settings } = resolvePlan(config, { device: matchedOf(info) });
  const own = Object.entries(schemeFor(config, { device: info.name })?.settings ?? {});
  return own.flatMap(([name, value]) => (value === (settings.get(name) ?? "unset") ? [] : name));
}

export default function Keep({ live }: { live: LiveDevice }): VNode {
  const { config } = useConfig();
  const changes = changesOf(live.device);
  const labels = Object.keys(changes.value).map(labelOf);
  const overridden = config ? overriddenIn(config, live.info.value).map(labelOf) : [];
  function keep(): void {
    for (const [name, value] of Object.entries(changes.value))
      setInScheme({ device: live.info.value.name }, ["settings", name], value);
    if (!editError.value) changes.value = {};
    focusSaveBar();
  }
  return (
    <SaveBar>
      {overridden.length > 0 && (
        <Notice tone="warning">
          A later scheme in the config overrides what is kept here: {overridden.join(", ")}
        </Notice>
      )}
      {labels.length > 0 && (
        <div class="save-row">
          <Icon name="check" />
          <div class="save-text">
            <strong>Changed on the device</strong>
            <div class="hint">
              {labels.slice(0, MAX_NAMED).join(", ")}
              {labels.length > MAX_NAMED && ` and ${labels.length - MAX_NAMED} more`}
            </div>
          </div>
          <div class="cluster">
            <Button disabled={!config} onClick={keep}>
              Keep in config
            </Button>
          </div>
        </div>
      )}
    </SaveBar>
  );
}
