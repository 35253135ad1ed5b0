import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Choice } from "../../components/controls.js";
import { entries, liveMmPerS, maxMmPerS, nameOf, RANGES_MM_PER_S, readOut, selected } from "./bench.js";
import { addPoint, Handles } from "./handles.js";
import { clamp, gainAt, type Point } from "./points.js";

/** Room above the highest point, to drag it into. */
const HEADROOM = 1.08;

/** Round values from 0, to `max` or just past it. */
function ticksTo(max: number): number[] {
  const unit = 10 ** Math.floor(Math.log10(max / 6));
  const step = unit * ([1, 2, 5].find((factor) => max / (unit * factor) <= 6) ?? 10);
  return Array.from({ length: Math.ceil(max / step) + 1 }, (_, at) => Number((at * step).toPrecision(3)));
}

const percent = (share: number) => `${clamp(share, 0, 1) * 100}%`;

/** Apart from the plot, since it moves with every report of the mouse. */
function Marker({ top }: { top: number }): VNode {
  const live = liveMmPerS.value;
  const speed = Math.min(live ?? readOut.value, maxMmPerS.value);
  return (
    <div class={`curve-marker ${live === undefined ? "" : "live"}`} style={{ left: percent(speed / maxMmPerS.value) }}>
      {entries.value.map(({ series, measured }) => (
        <i
          key={series}
          class={`curve-series-${series}`}
          style={{ bottom: percent(gainAt(measured.value.line, speed) / top) }}
        />
      ))}
    </div>
  );
}

/** The lines stretch with their box, and all text and points are laid over them, so any width needs no measuring. */
export function Plot(): VNode {
  const area = useRef<HTMLDivElement>(null);
  // The axis must not move under a point that is being dragged.
  const [heldTicks, setHeldTicks] = useState<number[]>();
  const [right, { points }] = [maxMmPerS.value, selected.value.curve.value];
  const gains = entries.value.flatMap(({ measured }) => measured.value.line.map(([, gain]) => gain));
  const [speedTicks, gainTicks] = [ticksTo(right), heldTicks ?? ticksTo(Math.max(1, ...gains) * HEADROOM)];
  const top = gainTicks.at(-1) ?? 1;
  const pathOf = (line: readonly Point[]) =>
    line.map(([speed, gain]) => `${(1000 * speed) / right},${1000 - 1000 * clamp(gain / top, 0, 1)}`).join(" ");

  function pointAt(x: number, y: number): Point {
    const box = area.current?.getBoundingClientRect() ?? new DOMRect(0, 0, 1, 1);
    return [clamp((x - box.left) / box.width, 0, 1) * right, clamp((box.bottom - y) / box.height, 0, 1) * top];
  }
  function read({ clientX, clientY }: PointerEvent): void {
    readOut.value = Math.round(pointAt(clientX, clientY)[0]);
  }

  const { series, measured } = selected.value;
  const { line } = measured.value;
  return (
    <div class="curve-plot">
      <div class="hint">Gain: distance on screen per distance of the hand</div>
      <div class="curve-area" ref={area} onPointerMove={read} onPointerDown={read}>
        <svg
          viewBox="0 0 1000 1000"
          preserveAspectRatio="none"
          role="img"
          aria-label={`Gain against hand speed, for ${entries.value.map(nameOf).join(", ")}`}
          onDblClick={({ clientX, clientY }) => points && addPoint(points, pointAt(clientX, clientY))}
        >
          <path
            class="curve-grid"
            d={[
              ...speedTicks.map((tick) => `M${(1000 * tick) / right} 0v1000`),
              ...gainTicks.map((tick) => `M0 ${(1000 * tick) / top}h1000`),
            ].join("")}
          />
          <polygon
            class={`curve-fill curve-series-${series}`}
            points={pathOf([[line[0]?.[0] ?? 0, 0], ...line, [right, 0]])}
          />
          {entries.value.map((entry) => (
            <polyline
              key={entry.series}
              class={`curve-line curve-series-${entry.series} ${entry.series === series ? "selected" : ""}`}
              points={pathOf(entry.measured.value.line)}
            />
          ))}
        </svg>
        <div class="hint" aria-hidden="true">
          {speedTicks.map((tick) => (
            <span key={`speed ${tick}`} class="curve-tick speed" style={{ left: percent(tick / right) }}>
              {tick}
            </span>
          ))}
          {gainTicks.map((tick) => (
            <span key={tick} class="curve-tick gain" style={{ bottom: percent(tick / top) }}>
              {tick < 1000 ? `${tick}×` : tick.toExponential().replace("+", "")}
            </span>
          ))}
        </div>
        <Marker top={top} />
        {points && (
          <Handles
            points={points}
            top={top}
            pointAt={pointAt}
            onHold={(isHeld) => setHeldTicks(isHeld ? gainTicks : undefined)}
          />
        )}
      </div>
      <div class="cluster curve-axis">
        <span class="hint" id="curve-range">
          Hand speed in mm/s, up to
        </span>
        <Choice
          aria-labelledby="curve-range"
          options={RANGES_MM_PER_S.map((value) => ({ value, label: String(value) }))}
          value={right}
          onChange={(range) => {
            maxMmPerS.value = range;
          }}
        />
      </div>
    </div>
  );
}
