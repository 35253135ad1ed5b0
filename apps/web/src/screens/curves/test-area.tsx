import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button } from "../../components/controls.js";
import { Card, Notice } from "../../components/layout.js";
import { desk, liveMmPerS, nameOf, selected } from "./bench.js";
import { transferOf } from "./curve.js";
import { createFeel } from "./feel.js";
import { clamp } from "./points.js";

/** Long and short moves, to large and small targets. Places are in percent, and sizes in pixels. */
const TARGETS = [
  [82, 35, 44],
  [14, 68, 32],
  [24, 48, 18],
  [90, 74, 26],
  [52, 24, 14],
  [8, 28, 40],
  [66, 70, 20],
  [72, 56, 12],
] as const;
const REST_MS = 120;
const REFUSED =
  "The browser did not hand over the pointer. This needs a mouse; just after Escape, wait a second and try again.";

/** Resolves with whether movements are the mouse's own counts. */
async function lockPointer(element: HTMLElement): Promise<boolean> {
  // A browser that does not know the option locks all the same, but never reads it.
  let isKnown = false;
  try {
    await element.requestPointerLock({
      get unadjustedMovement() {
        isKnown = true;
        return true;
      },
    });
    return isKnown;
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "NotSupportedError")) throw error;
    await element.requestPointerLock();
    return false;
  }
}

/** `isDaemonCurving`: hidkitd applies a curve of its own before the browser sees the mouse. */
export function TestArea({ isDaemonCurving }: { isDaemonCurving: boolean }): VNode {
  const [area, cursor, target] = [useRef<HTMLDivElement>(null), useRef<HTMLElement>(null), useRef<HTMLElement>(null)];
  const [isLocked, setLocked] = useState(false);
  const [input, setInput] = useState<"raw" | "adjusted" | "refused">();
  const [{ hits, misses }, setScore] = useState({ hits: 0, misses: 0 });
  const [{ uri }, devices] = [selected.value.curve.value, desk.value];
  const canRun = selected.value.measured.value.error === undefined;

  useEffect(() => {
    const follow = () => setLocked(document.pointerLockElement === area.current);
    document.addEventListener("pointerlockchange", follow);
    return () => document.removeEventListener("pointerlockchange", follow);
  }, []);

  useEffect(() => {
    const element = area.current;
    if (!isLocked || !element || !canRun) return;
    const feel = createFeel(transferOf(uri, devices));
    let [x, y, rest] = [element.clientWidth / 2, element.clientHeight / 2, 0];
    const draw = () => cursor.current?.style.setProperty("translate", `${x}px ${y}px`);
    function showRest(): void {
      liveMmPerS.value = 0;
    }
    const move = ({ movementX, movementY, timeStamp }: MouseEvent) => {
      const step = feel(movementX, movementY, timeStamp);
      [x, y] = [clamp(x + step.x, 0, element.clientWidth), clamp(y + step.y, 0, element.clientHeight)];
      draw();
      liveMmPerS.value = step.handMmPerS;
      clearTimeout(rest);
      rest = setTimeout(showRest, REST_MS);
    };
    function shoot(): void {
      if (!target.current) return;
      const { offsetLeft, offsetTop, offsetWidth } = target.current;
      const isHit = Math.hypot(x - offsetLeft, y - offsetTop) <= offsetWidth / 2;
      setScore((score) => (isHit ? { ...score, hits: score.hits + 1 } : { ...score, misses: score.misses + 1 }));
    }
    const stop = new AbortController();
    element.addEventListener("mousemove", move, stop);
    element.addEventListener("mousedown", shoot, stop);
    document.addEventListener("keydown", ({ key }) => key === "Escape" && document.exitPointerLock(), stop);
    draw();
    showRest();
    return () => {
      stop.abort();
      clearTimeout(rest);
      liveMmPerS.value = undefined;
    };
  }, [isLocked, uri, devices]);

  async function start(): Promise<void> {
    if (!area.current || isLocked) return;
    setScore({ hits: 0, misses: 0 });
    area.current.scrollIntoView({ block: "nearest" });
    setInput(
      await lockPointer(area.current).then(
        (isRaw) => (isRaw ? "raw" : "adjusted"),
        () => "refused" as const,
      ),
    );
  }

  const [left, top, size] = TARGETS[hits % TARGETS.length] ?? TARGETS[0];
  return (
    <Card
      title="Try it"
      actions={
        <span class="hint" role="status">
          {hits + misses > 0 && `${hits} of ${hits + misses} hit`}
          {input === "raw" && <span class="badge good">Raw mouse input</span>}
        </span>
      }
    >
      <div class={`curve-test curve-series-${selected.value.series} ${isLocked ? "locked" : ""}`} ref={area}>
        <i class="curve-target" ref={target} style={{ left: `${left}%`, top: `${top}%`, width: `${size}px` }} />
        <i class="curve-cursor" ref={cursor} />
        <div class="curve-start">
          <Button icon="mouse" disabled={!canRun} onClick={start}>
            Feel {nameOf(selected.value)}
          </Button>
        </div>
        <p class="hint">
          Click the targets. <kbd>Esc</kbd> gives your pointer back.
        </p>
      </div>
      <Notice tone="error">{input === "refused" && REFUSED}</Notice>
      <Notice tone="warning">
        {input === "adjusted" &&
          "This browser gives no raw mouse input here, so your system's own acceleration is still underneath. For the true feel, set the system to flat, at its middle speed."}
      </Notice>
      <Notice tone="warning">
        {isDaemonCurving &&
          input &&
          "hidkitd already applies the config's curve, underneath this one. Pause it for the true feel."}
      </Notice>
    </Card>
  );
}
