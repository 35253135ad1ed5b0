import type { Light } from "@hidkit/devices";
import type { VNode } from "preact";
import { Choice, Row } from "../../components/controls.js";
import { Card } from "../../components/layout.js";
import { type Editing, NumberField } from "./fields.js";
import { cssColor, spelled } from "./wording.js";

const EFFECTS = ["off", "fixed", "breathe", "cycle"] as const;
const START = { color: 0xffffff, periodMs: 5000, brightness: 100 };

const within = (min: number, max: number) => (value: number) => Math.min(max, Math.max(min, Math.round(value)));

/** Keeps what the two effects share. */
function withEffect(light: Light | undefined, effect: (typeof EFFECTS)[number]): Light {
  const { color, periodMs, brightness } = { ...START, ...light };
  if (effect === "off") return { effect };
  if (effect === "fixed") return { effect, color };
  return effect === "cycle" ? { effect, periodMs, brightness } : { effect, color, periodMs, brightness };
}

function Parameters({ name, light, onChange }: { name: string; light: Light; onChange(light: Light): void }): VNode {
  return (
    <>
      {"color" in light && (
        <input
          type="color"
          aria-label={`${name} colour`}
          value={cssColor(light.color)}
          onInput={({ currentTarget }) =>
            onChange({ ...light, color: Number.parseInt(currentTarget.value.slice(1), 16) })
          }
        />
      )}
      {"periodMs" in light && (
        <>
          <span>
            <NumberField
              label={`${name} period in ms`}
              value={light.periodMs}
              fit={within(0, 0xffff)}
              step={500}
              onChange={(periodMs) => onChange({ ...light, periodMs })}
            />{" "}
            <span class="hint">ms</span>
          </span>
          <span>
            <NumberField
              label={`${name} brightness in percent`}
              value={light.brightness}
              fit={within(1, 100)}
              step={5}
              onChange={(brightness) => onChange({ ...light, brightness })}
            />{" "}
            <span class="hint">%</span>
          </span>
        </>
      )}
    </>
  );
}

export function Lights({ stored, profile, limits, onEdit }: Editing): VNode {
  function zoneRow(zone: string): VNode {
    const [light, old] = [profile.lights?.[zone], stored.lights?.[zone]];
    const set = (next: Light | undefined) => next && onEdit({ lights: { [zone]: next } });
    const effects = old?.effect === "raw" ? ([...EFFECTS, "raw"] as const) : EFFECTS;
    return (
      <Row key={zone} label={spelled(zone)}>
        {(labelled) => (
          <>
            <Choice
              {...labelled}
              options={effects.map((value) => ({
                value,
                label: value === "raw" ? "Unknown, as stored" : spelled(value),
              }))}
              value={light?.effect}
              onChange={(effect) => set(effect === "raw" || effect === old?.effect ? old : withEffect(light, effect))}
            />
            {light && <Parameters name={spelled(zone)} light={light} onChange={set} />}
          </>
        )}
      </Row>
    );
  }
  return (
    <Card title="Lights" actions={<span class="hint">The device may not have them all</span>} flush>
      {limits.lightZones.map(zoneRow)}
    </Card>
  );
}
