import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../components/controls.js";
import { Card, Facts, Notice } from "../../components/layout.js";
import { daemon } from "../../config/store.js";
import type { DaemonDevice } from "../../local/api.js";
import { local } from "../../local/client.js";
import { useAction } from "../../state/use-async.js";

function DeviceRow({ name, online, layer, schemes }: DaemonDevice): VNode {
  return (
    <li class="row">
      <div class="row-text">
        <div class="row-label">{name}</div>
        <div class="hint">{online ? `Layer: ${layer}` : "Asleep"}</div>
      </div>
      <div class="row-control">
        <span class="hint">{schemes.length === 0 ? "No scheme applies" : "In force:"}</span>
        {schemes.map(({ number, name: title, origin }) => (
          <span key={number} class="badge scheme" title={origin}>
            {title ?? `Scheme ${number}`}
          </span>
        ))}
      </div>
    </li>
  );
}

export function DaemonCard(): VNode | null {
  const action = useAction();
  const [isReloaded, setReloaded] = useState(false);
  const state = daemon.value;
  if (!state) return null;
  if (!state.running) {
    return (
      <Notice>
        <strong>hidkitd is not running,</strong> so the config has no effect. Start it with <code>hidkitd</code>.
      </Notice>
    );
  }
  async function order(what: "pause" | "resume" | "reload"): Promise<void> {
    setReloaded(false);
    const isDone = await action.run(async () => {
      daemon.value = await local.order(what);
    });
    setReloaded(isDone && what === "reload");
  }
  const actions = (
    <>
      <span class="hint" role="status">
        {isReloaded && "Reloaded"}
      </span>
      <Button onClick={() => order("reload")}>Reload</Button>
      <Button onClick={() => order(state.paused ? "resume" : "pause")}>{state.paused ? "Resume" : "Pause"}</Button>
    </>
  );
  const badge = <span class={`badge ${state.paused ? "warning" : "good"}`}>{state.paused ? "Paused" : "Running"}</span>;
  return (
    <Card title="Daemon" actions={actions} flush>
      <div class="card-body">
        <Notice tone="error">{action.error}</Notice>
        {!state.readsConfig && (
          <Notice tone="warning">
            <strong>hidkitd does not read this file.</strong> It reads <code>{state.configFiles.join(", ")}</code>.
            Start it with <code>--config</code> and the path above to use this one.
          </Notice>
        )}
        <Facts
          rows={[
            ["State", badge],
            ["Focused app", state.focus.app?.[0] ?? "Not known"],
          ]}
        />
      </div>
      <ul class="daemon-devices">
        {state.devices.map((device) => (
          <DeviceRow key={device.id} {...device} />
        ))}
      </ul>
    </Card>
  );
}
