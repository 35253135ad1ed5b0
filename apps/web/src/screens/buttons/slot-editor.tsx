import type { Config, Scheme } from "@hidkit/config";
import type { Device } from "@hidkit/devices";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Dialog } from "../../components/controls.js";
import { Notice } from "../../components/layout.js";
import { type Scope, schemeFor, setInScheme } from "../../config/store.js";
import { BindingEditor } from "./binding-editor.js";
import { GESTURES, type Gesture } from "./forms.js";
import { type Binding, type Entry, earlierUses, entryIn, type Slot, standingOf } from "./slots.js";
import { schemeLabel, summaryOf } from "./wording.js";

interface SlotEditorProps {
  readonly config: Config;
  readonly scope: Scope;
  readonly inForce: readonly Scheme[];
  readonly slot: Slot;
  readonly device: Device | undefined;
}

const clicksLeft = (binding: Binding | undefined) => !binding || summaryOf(binding) === "Left click";

export function SlotEditor({ config, scope, inForce, slot, device }: SlotEditorProps): VNode {
  const edited = schemeFor(config, scope);
  const { own, inherited, effective, decidedBy } = standingOf(slot, inForce, edited);
  const uses = earlierUses(slot, inForce);
  const [asked, setAsked] = useState<() => void>();
  const [refusals, setRefusals] = useState(0);

  function change(entry: Entry, gesture?: Gesture): void {
    const path = [slot.section, entryIn(edited, slot).key];
    const binding = typeof entry === "object" ? entry : undefined;
    // One gesture alone, so that the comments among the others stay.
    const write = () => setInScheme(scope, gesture ? [...path, gesture] : path, gesture ? binding?.[gesture] : entry);
    if (slot.id === "left" && clicksLeft(effective) && !clicksLeft(entry ? binding : inherited)) setAsked(() => write);
    else write();
  }
  function refuse(): void {
    setAsked(undefined);
    setRefusals(refusals + 1);
  }
  function agree(): void {
    asked?.();
    setAsked(undefined);
  }

  const source = decidedBy && schemeLabel(config, decidedBy);
  return (
    <>
      <BindingEditor
        label={slot.section === "buttons" ? "When pressed" : "For each notch"}
        entry={own}
        inherited={inherited}
        blank="Its own function"
        gestures={slot.section === "buttons" ? GESTURES.slice(0, slot.canSwipe ? undefined : 1) : undefined}
        device={device}
        refusals={refusals}
        onChange={change}
      />
      {!own && <p class="hint">{inherited ? `From ${source}.` : "Choose what it should do instead, and then save."}</p>}
      <Notice tone="warning">
        {own && source && `This has no effect: ${source} comes later in the config, and sets it too.`}
      </Notice>
      <Notice>
        {uses.length > 0 &&
          `The config also uses it in "${uses.join('" and "')}", which goes first and stays as it is.`}
      </Notice>
      {asked && (
        <Dialog
          title="Take the left click away?"
          onClose={refuse}
          actions={
            <>
              <Button onClick={refuse}>Keep the left click</Button>
              <Button tone="danger" onClick={agree}>
                Take it away
              </Button>
            </>
          }
        >
          <p>
            Once this is saved, the left button of {scope.device ?? "every mouse"} no longer clicks in{" "}
            {scope.app ?? "any app, this page included"}. Give another button the left click first.
          </p>
          <p>
            To get it back by keyboard, run <code>hidkit pause</code>.
          </p>
        </Dialog>
      )}
    </>
  );
}
