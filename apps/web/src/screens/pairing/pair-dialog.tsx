import type { DeviceReceiver } from "@hidkit/devices";
import { systemClock } from "@hidkit/hid-transport";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Button, Dialog } from "../../components/controls.js";
import { Loading, Notice } from "../../components/layout.js";
import { Passkey } from "./passkey.js";
import { usePairing } from "./use-pairing.js";

const BOLT_STEPS = ["Find", "Connect", "Passkey"];

function Countdown({ seconds }: { seconds: number }): VNode {
  const [endMs] = useState(() => systemClock.now() + seconds * 1000);
  const [left, setLeft] = useState(seconds);
  useEffect(() => {
    if (left <= 0) return;
    // A tab in the background gets its timers late, so the clock decides.
    const tick = () => setLeft(Math.max(0, Math.min(left - 1, Math.round((endMs - systemClock.now()) / 1000))));
    return systemClock.after(1000, tick);
  }, [left]);
  return (
    <div class="countdown">
      <progress max={seconds} value={left} aria-label="Time left" />
      <span role="timer">{left} s</span>
    </div>
  );
}

interface Props {
  readonly receiver: DeviceReceiver;
  /** Pairings left, where they are limited. */
  readonly left: number | undefined;
  readonly onEnd: (news?: string) => void;
}

export function PairDialog({ receiver, left, onEnd }: Props): VNode {
  const { step, name = "the device", retry, cancel } = usePairing(receiver, onEnd);
  const isBolt = receiver.info.family === "bolt";
  const position = ["searching", "found", "passkey"].indexOf(step.type);
  const actions = (
    <>
      <Button onClick={cancel}>{step.type === "failed" ? "Close" : "Cancel"}</Button>
      {step.type === "replace" && (
        <Button tone="danger" onClick={step.agree}>
          Replace
        </Button>
      )}
      {step.type === "failed" && (
        <Button tone="primary" onClick={retry}>
          Try again
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={`Pair with the ${receiver.info.name}`} actions={actions} onClose={cancel}>
      {isBolt && position >= 0 && (
        <ol class="pair-steps">
          {BOLT_STEPS.map((label, index) => (
            <li key={label} class={index <= position ? "reached" : ""} aria-current={index === position && "step"}>
              {label}
            </li>
          ))}
        </ol>
      )}
      <div class="stack" aria-live="polite">
        {step.type === "starting" && <Loading>Opening the receiver…</Loading>}
        {step.type === "replace" && (
          <Notice tone="warning">
            The new device may replace {step.atRisk.map((slot) => slot.name).join(" or ")}, which would then stop
            working, even if it is the one in your hand.{left !== undefined && ` Pairings left: ${left}.`}
          </Notice>
        )}
        {step.type === "searching" && (
          <p>
            {isBolt ? "Hold the device's pairing or" : "Switch the device off and on, or hold its"} channel button until
            its light blinks fast.
          </p>
        )}
        {step.type === "found" && <Loading>Found {name}…</Loading>}
        {step.type === "passkey" && <Passkey name={name} digits={step.digits} clicks={step.clicks} />}
        {step.type === "failed" && <Notice tone="error">{step.message}</Notice>}
      </div>
      {"seconds" in step && <Countdown key={step} seconds={step.seconds} />}
    </Dialog>
  );
}
