import "./config.css";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Dialog } from "../components/controls.js";
import { Icon } from "../components/icon.js";
import { Notice } from "../components/layout.js";
import { isLocal } from "../local/client.js";
import { hrefOf, route } from "../state/route.js";
import * as store from "./store.js";

/** Why the file does nothing at present. */
export function whyIdle(): string | undefined {
  const [state, path = ""] = [store.daemon.value, store.file.value?.path];
  if (!state) return undefined;
  if (!state.running) return "hidkitd is not running, so the config has no effect yet.";
  if (!state.readsConfig) return `hidkitd does not read this file. Start it with --config ${path} to use it.`;
  return state.paused ? "hidkitd is paused." : undefined;
}

function Errors(): VNode | null {
  const [first, ...others] = store.checked.value.diagnostics.filter(({ severity }) => severity === "error");
  // The editor lists them itself.
  if (!first || route.value.screen === "config") return null;
  return (
    <Notice tone="error">
      The config has an error{first.line && ` in line ${first.line}`}: {first.message}
      {others.length > 0 && ` (and ${others.length} more)`}. <a href={hrefOf("config")}>Open the editor</a>
    </Notice>
  );
}

/** Goes last in a `Page` that edits the config. */
export function SaveBar(): VNode {
  const { config } = store.useConfig();
  const [isAsking, setAsking] = useState(false);
  const [outcome, setOutcome] = useState<string>();
  const status = useRef<HTMLDivElement>(null);
  const [isDirty, conflict] = [store.isDirty.value, store.conflict.value];
  useEffect(() => {
    if (isDirty) setOutcome(undefined);
  }, [isDirty]);

  // The button that was pressed goes away, so the focus moves to the words that say what happened.
  async function finish(job: () => unknown, words?: string): Promise<void> {
    setAsking(false);
    await job();
    if (!store.isDirty.value) setOutcome(words);
    requestAnimationFrame(() => status.current?.focus({ preventScroll: true }));
  }

  const title = conflict ? "The file was changed elsewhere" : isDirty ? "Unsaved changes" : outcome;
  const hint = conflict
    ? "Your own changes are not saved yet."
    : isDirty && !config
      ? "Mend the errors first."
      : isLocal
        ? whyIdle()
        : "hidkitd reads it from ~/.config/hidkit/config.jsonc.";
  const problem = store.editError.value ?? store.readError.value;
  return (
    <section class={`save-bar ${isDirty || conflict || problem || !config ? "pinned" : ""}`} aria-label="Saving">
      <Notice tone="error">{problem}</Notice>
      <Errors />
      <div class={`save-row ${conflict ? "conflict" : ""}`} hidden={!title}>
        <Icon name={conflict ? "warning" : isDirty ? "config" : "check"} />
        <div class="save-text" role="status" tabIndex={-1} ref={status}>
          <strong>{title}</strong>
          <div class="hint">{title !== "Changes discarded" && hint}</div>
        </div>
        {(isDirty || conflict) && (
          <div class="cluster">
            <Button onClick={() => setAsking(true)}>{conflict ? "Discard mine" : "Discard"}</Button>
            {conflict ? (
              <Button tone="primary" onClick={() => finish(store.applyMineOnTop, "Saved")}>
                Apply mine on top
              </Button>
            ) : isLocal ? (
              <Button tone="primary" disabled={!config} onClick={() => finish(store.save, "Saved")}>
                Save
              </Button>
            ) : (
              <Button
                tone="primary"
                icon="download"
                disabled={!config}
                onClick={() => finish(store.downloadConfig, "Downloaded")}
              >
                Download
              </Button>
            )}
          </div>
        )}
      </div>
      {isAsking && (
        <Dialog
          title="Discard your changes?"
          onClose={() => setAsking(false)}
          actions={
            <>
              <Button onClick={() => setAsking(false)}>Cancel</Button>
              <Button tone="danger" onClick={() => finish(store.discard, "Changes discarded")}>
                Discard changes
              </Button>
            </>
          }
        >
          All unsaved changes to the config are lost, also those from other screens.
        </Dialog>
      )}
    </section>
  );
}
