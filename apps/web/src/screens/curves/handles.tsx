import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { maxMmPerS, pointIndex, selected, setPoints } from "./bench.js";
import { added, MIN_GAIN, MIN_POINTS, moved, type Point, placeBeside } from "./points.js";

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const GAIN_STEP = 0.1;
const SHIFT_STEPS = 10;

export function focusPoint(): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>(".curve-handle.current")?.focus());
}

export function addPoint(points: readonly Point[], point: Point): void {
  const result = added(points, point);
  if (result) setPoints(result.points, result.index);
  focusPoint();
}

export function removePoint(points: readonly Point[], index: number): void {
  if (points.length > MIN_POINTS) setPoints(points.toSpliced(index, 1), Math.max(0, index - 1));
  focusPoint();
}

interface HandlesProps {
  readonly points: readonly Point[];
  /** The gain at the top of the plot. */
  readonly top: number;
  readonly pointAt: (clientX: number, clientY: number) => Point;
  readonly onHold: (isHeld: boolean) => void;
}

/** The points of the selected custom curve. */
export function Handles({ points, top, pointAt, onHold }: HandlesProps): VNode {
  const right = maxMmPerS.value;
  /** How far from its centre the point was taken, so that it does not jump. */
  const grip = useRef({ x: 0, y: 0 });

  function take(handle: HTMLElement, { pointerId, clientX, clientY, button }: PointerEvent): void {
    if (button !== 0) return;
    const { x, y, width, height } = handle.getBoundingClientRect();
    grip.current = { x: clientX - x - width / 2, y: clientY - y - height / 2 };
    handle.setPointerCapture(pointerId);
    handle.focus({ preventScroll: true });
    onHold(true);
  }

  function press(event: KeyboardEvent, index: number, [speed, gain]: Point): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, steps] = [ARROWS[event.key], event.shiftKey ? SHIFT_STEPS : 1];
    if (arrow) {
      const wanted = Math.min(right, speed + (arrow[0] * steps * right) / 100);
      setPoints(moved(points, index, [wanted, gain + arrow[1] * steps * GAIN_STEP]), index);
    } else if (["Delete", "Backspace"].includes(event.key)) removePoint(points, index);
    else if (["Enter", "Insert", "+"].includes(event.key)) addPoint(points, placeBeside(points, index, right));
    else return;
    event.preventDefault();
  }

  const shown = points.filter(([speed]) => speed <= right);
  return (
    <div class={`curve-series-${selected.value.series}`}>
      {shown.map(([speed, gain], index) => (
        <div
          key={index}
          class={`curve-handle ${index === pointIndex.value ? "current" : ""}`}
          style={{ left: `${(100 * speed) / right}%`, bottom: `${(100 * gain) / top}%` }}
          role="slider"
          tabIndex={0}
          aria-label={`Point ${index + 1}`}
          aria-describedby="curve-keys"
          aria-orientation="vertical"
          aria-valuemin={MIN_GAIN}
          aria-valuemax={top}
          aria-valuenow={gain}
          aria-valuetext={`Gain ${gain} at ${speed} mm/s`}
          onFocus={() => {
            pointIndex.value = index;
          }}
          onKeyDown={(event) => press(event, index, [speed, gain])}
          onPointerDown={(event) => take(event.currentTarget, event)}
          onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
            if (!currentTarget.hasPointerCapture(pointerId)) return;
            setPoints(moved(points, index, pointAt(clientX - grip.current.x, clientY - grip.current.y)), index);
          }}
          onLostPointerCapture={() => onHold(false)}
        />
      ))}
    </div>
  );
}
