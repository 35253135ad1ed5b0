import { checkRelayId, type RelayBoard } from "@hidkit/relay";
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { Button, Dialog } from "../../components/controls.js";
import { Notice } from "../../components/layout.js";
import { devices } from "../../state/hardware.js";
import { useAction } from "../../state/use-async.js";

interface RenameProps {
  readonly board: RelayBoard;
  readonly onRename: (id: string) => void;
  readonly onClose: () => void;
}

export function RenameDialog({ board, onRename, onClose }: RenameProps): VNode {
  const [text, setText] = useState("");
  const check = useAction();
  const form = useId();

  async function submit(): Promise<void> {
    const id = text.trim();
    checkRelayId(id);
    const twin = devices.value.find(({ device: { relay } }) => relay !== board && relay?.id === id);
    if (twin) throw new Error(`The board at ${twin.info.value.path} already has the id ${id}`);
    onRename(id);
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <button type="submit" form={form} class="button primary">
        Rename
      </button>
    </>
  );
  return (
    <Dialog title={`Rename ${board.name || "this board"}?`} actions={actions} onClose={onClose}>
      <p>The id is stored in the board. Scripts and MQTT topics that use the old one will no longer find it.</p>
      <form
        id={form}
        onSubmit={(event) => {
          event.preventDefault();
          void check.run(submit);
        }}
      >
        <label class="relay-id">
          <span class="row-label">New id</span>
          <input
            type="text"
            size={8}
            value={text}
            spellcheck={false}
            autocomplete="off"
            aria-invalid={Boolean(check.error)}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
          <span class="hint">1 to 5 letters or digits</span>
        </label>
      </form>
      <Notice tone="error">{check.error}</Notice>
    </Dialog>
  );
}
