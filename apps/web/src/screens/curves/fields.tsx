import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Labelled, Row, Switch } from "../../components/controls.js";
import type { Knob } from "./presets.js";

interface NumberProps extends Labelled {
  readonly value: number;
  readonly step?: number;
  /** Gets nothing for a field that was emptied. */
  readonly commit: (value: number | undefined) => void;
}

/** Keeps what is being typed until Enter or until the focus leaves. */
export function NumberField({ value, commit, ...rest }: NumberProps): VNode {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      type="number"
      {...rest}
      value={draft ?? value}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget }) => {
        commit(currentTarget.value === "" ? undefined : currentTarget.valueAsNumber);
        setDraft(undefined);
      }}
    />
  );
}

interface KnobProps {
  readonly knob: Knob;
  /** All of the URI's parameters. */
  readonly values: Readonly<Record<string, string>>;
  readonly error?: string;
  readonly set: (value: string) => void;
}

export function KnobRow({ knob, values, error, set }: KnobProps): VNode {
  const value = Number(values[knob.key]);
  function control(labelled: Labelled): VNode {
    if (knob.kind === "switch")
      return <Switch {...labelled} on={values[knob.key] === knob.on} onChange={(on) => set(on ? knob.on : "false")} />;
    if (knob.kind === "stops") {
      return (
        <div class="curve-slider">
          <input
            type="range"
            {...labelled}
            aria-valuetext={String(value)}
            max={knob.stops.length - 1}
            value={knob.stops.indexOf(value)}
            onInput={({ currentTarget }) => set(String(knob.stops[currentTarget.valueAsNumber]))}
          />
          <span>{value}</span>
        </div>
      );
    }
    const { min, max, step } = knob;
    return (
      <div class="curve-slider">
        <input
          type="range"
          {...labelled}
          {...{ min, max, step, value }}
          onInput={({ currentTarget }) => set(currentTarget.value)}
        />
        <NumberField
          {...labelled}
          step={step}
          value={value}
          commit={(given) => given !== undefined && set(String(given))}
        />
      </div>
    );
  }
  return (
    <Row label={knob.label.replace("{unit}", values.unit ?? "")} error={error}>
      {control}
    </Row>
  );
}
