import type { Device } from "@hidkit/devices";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Dialog } from "../../components/controls.js";
import { Notice } from "../../components/layout.js";
import { ActionFields } from "./action-fields.js";
import { MenuField, type Option } from "./fields.js";
import {
  actionOf,
  type Form,
  formOf,
  GESTURES,
  type Gesture,
  hasGestures,
  problemOf,
  splitOptions,
  withGesture,
} from "./forms.js";
import type { Binding, Entry } from "./slots.js";
import { GESTURE_LABELS, summaryOf } from "./wording.js";

const KINDS: Readonly<Record<Form["kind"], string>> = {
  shortcut: "Keyboard shortcut",
  named: "Desktop or media action",
  mouse: "Mouse button",
  dpi: "Cycle DPI",
  setting: "Change a setting",
  host: "Switch computer",
  command: "Run a command",
  nothing: "Nothing",
};

/** What the editor shows. It runs ahead of the config while a field is empty or wrong. */
type View = Form | { readonly kind: "default" | "unset" | "gestures" | "other" };

function viewOf(entry: Entry): View {
  if (entry === undefined || entry === "unset") return { kind: entry ?? "default" };
  return hasGestures(entry) ? { kind: "gestures" } : (formOf(entry) ?? { kind: "other" });
}

interface EditorProps {
  readonly label: string;
  readonly entry: Entry;
  readonly inherited?: Binding;
  /** What having no entry is called. */
  readonly blank: string;
  /** Those on offer; none for a wheel, or inside a gesture. */
  readonly gestures?: readonly Gesture[];
  readonly device: Device | undefined;
  /** Goes up when a change was turned down, which puts the fields back. */
  readonly refusals?: number;
  /** `gesture` is given if nothing else has changed. */
  readonly onChange: (entry: Entry, gesture?: Gesture) => void;
}

export function BindingEditor(props: EditorProps): VNode {
  const { label, entry, inherited, blank, gestures, device, refusals, onChange } = props;
  const json = JSON.stringify(entry);
  const [draft, setDraft] = useState<{ view: View; over: string; problem?: string }>();
  const [isAsking, setAsking] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  // Arrow keys choose each kind that they pass, so going back must bring back what was there.
  const earlier = useRef(new Map<string, Entry>()).current;
  earlier.set(viewOf(entry).kind, entry);
  useLayoutEffect(() => setDraft((last) => (last?.over === json ? last : undefined)), [json]);
  useLayoutEffect(() => setDraft((last) => (refusals ? undefined : last)), [refusals]);
  const { view, problem } = draft && draft.over === json ? draft : { view: viewOf(entry), problem: undefined };
  const binding = typeof entry === "object" ? entry : undefined;
  const options = binding && !hasGestures(binding) ? splitOptions(binding).options : {};

  function commit(next: Entry, gesture?: Gesture): void {
    if (JSON.stringify(next) !== json) onChange(next, gesture);
  }
  function fill(form: Form): void {
    const action = actionOf(form);
    const refusal = action && problemOf(action);
    setDraft({ view: form, over: json, problem: refusal });
    if (action && !refusal) commit({ ...action, ...options });
  }
  function choose(kind: View["kind"]): void {
    const base = binding ?? (entry ? undefined : inherited);
    const known = earlier.get(kind) ?? (viewOf(inherited).kind === kind ? inherited : undefined);
    setDraft(undefined);
    if (kind === "default" || kind === "unset") commit(kind === "unset" ? kind : undefined);
    else if (known) commit(known);
    else if (kind === "gestures" && base) commit({ tap: base });
    else if (kind === "gestures" || kind === "other") setDraft({ view: { kind }, over: json });
    else fill({ kind, text: kind === "dpi" ? "800, 1600, 3200" : "" });
  }
  function changeGesture(gesture: Gesture, action: Entry): void {
    const current = binding && hasGestures(binding) ? binding : undefined;
    const next = withGesture(current ?? {}, gesture, action === "unset" ? undefined : action);
    if (!next) {
      earlier.delete("gestures");
      setDraft({ view: { kind: "gestures" }, over: JSON.stringify(next) });
    }
    commit(next, next && current && gesture);
  }
  function replace(): void {
    setAsking(false);
    commit(undefined);
    requestAnimationFrame(() => root.current?.querySelector("select")?.focus());
  }

  if (view.kind === "other") {
    return (
      <div class="stack" ref={root}>
        <Notice>This binding can be changed only as text, on the Config screen. It stays as it is.</Notice>
        <code class="binding-source">{json}</code>
        <div class="cluster">
          <Button onClick={() => setAsking(true)}>Replace it…</Button>
        </div>
        {isAsking && (
          <Dialog
            title="Replace this binding?"
            onClose={() => setAsking(false)}
            actions={
              <>
                <Button onClick={() => setAsking(false)}>Keep it</Button>
                <Button tone="danger" onClick={replace}>
                  Remove it
                </Button>
              </>
            }
          >
            <p>This editor cannot build it again: {binding && summaryOf(binding)}</p>
          </Dialog>
        )}
      </div>
    );
  }

  const kinds: Option[] = [
    ["default", inherited ? `Inherited: ${summaryOf(inherited)}` : blank],
    ...(inherited || entry === "unset" ? [["unset", `${blank}, whatever is inherited`] as const] : []),
    ...(gestures ? [["gestures", "Gestures"] as const] : []),
    ...Object.entries(KINDS),
  ];
  const isUnfinished = "text" in view && binding && !actionOf(view);
  return (
    <div class="stack" ref={root}>
      <MenuField label={label} options={kinds} value={view.kind} onChange={(kind) => choose(kind as View["kind"])} />
      {"text" in view && <ActionFields key={view.kind} form={view} device={device} onChange={fill} />}
      <Notice tone="error">{problem}</Notice>
      {isUnfinished && <p class="hint">Until this is filled in, it stays: {summaryOf(binding)}</p>}
      {Object.keys(options).length > 0 && (
        <p class="hint">
          Keeps its options: <code>{JSON.stringify(options)}</code>
        </p>
      )}
      {view.kind === "gestures" && (
        <GestureEditor binding={binding ?? {}} offered={gestures ?? []} device={device} onChange={changeGesture} />
      )}
    </div>
  );
}

interface GestureProps {
  readonly binding: Binding;
  readonly offered: readonly Gesture[];
  readonly device: Device | undefined;
  readonly onChange: (gesture: Gesture, action: Entry) => void;
}

function GestureEditor({ binding, offered, device, onChange }: GestureProps): VNode {
  const [chosen, setChosen] = useState<Gesture>("tap");
  return (
    <>
      <div class="compass">
        {GESTURES.filter((gesture) => offered.includes(gesture) || binding[gesture]).map((gesture) => {
          const action = binding[gesture] as Binding | undefined;
          return (
            <button
              key={gesture}
              type="button"
              class={action ? "bound" : undefined}
              style={{ gridArea: gesture }}
              aria-pressed={gesture === chosen}
              onClick={() => setChosen(gesture)}
            >
              <span class="gesture-name">{GESTURE_LABELS[gesture]}</span>{" "}
              <span>{action ? summaryOf(action) : "Not set"}</span>
            </button>
          );
        })}
      </div>
      <p class="hint">
        {offered.length > 1 ? "To swipe, hold the button and move the mouse." : "This button cannot report swipes."}
      </p>
      <BindingEditor
        key={chosen}
        label={`${GESTURE_LABELS[chosen]} does`}
        entry={binding[chosen] as Entry}
        blank="Not set"
        device={device}
        onChange={(action) => onChange(chosen, action)}
      />
    </>
  );
}
