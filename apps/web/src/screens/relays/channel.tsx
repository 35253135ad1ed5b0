import type { RelayState } from "@hidkit/relay";
import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button, Switch } from "../../components/controls.js";

interface ChannelProps {
  readonly number: number;
  /** As read back. */
  readonly state: RelayState;
  /** A command that is under way. */
  readonly wanted: boolean | undefined;
  /** The last command that went through, for a board that cannot be read. */
  readonly sent: boolean | undefined;
  readonly set: (on: boolean) => void;
}

function describe({ state, wanted, sent }: ChannelProps): string {
  if (wanted !== undefined) return "Switching…";
  if (state !== undefined) return state ? "On" : "Off";
  return sent === undefined ? "Unknown" : `Unknown, last sent ${sent ? "on" : "off"}`;
}

/** A switch cannot show that its state is not known, so two buttons take its place then. */
export function Channel(props: ChannelProps): VNode {
  const { number, state, wanted, set } = props;
  const id = useId();
  const tile = useRef<HTMLLIElement>(null);
  const hadFocus = tile.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus) tile.current?.querySelector("button")?.focus();
  }, [state === undefined]);
  return (
    <li ref={tile} class={`channel ${state === undefined ? "unknown" : state ? "on" : ""}`}>
      <div>
        <div class="row-label" id={id}>
          Channel {number}
        </div>
        <div class="hint">{describe(props)}</div>
      </div>
      {state === undefined ? (
        <div class="cluster">
          <Button label={`Channel ${number} off`} onClick={() => set(false)}>
            Off
          </Button>
          <Button label={`Channel ${number} on`} onClick={() => set(true)}>
            On
          </Button>
        </div>
      ) : (
        <Switch aria-labelledby={id} on={wanted ?? state} onChange={set} />
      )}
    </li>
  );
}
