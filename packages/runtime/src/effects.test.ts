import { expect, test } from "vitest";
import { nextValue } from "./effects.js";

const range = { kind: "range", min: 0, max: 100, step: 10 };

test.each([
  [{ kind: "toggle" }, { kind: "toggle" }, [true, false, true]],
  [range, { kind: "step", by: 40 }, [40, 80, 100]],
  [range, { kind: "cycle", values: [0, 50] }, [0, 50, 0]],
])("a setting that cannot be read goes on from its last value: %j, %j", async (domain, effect, expected) => {
  const device = { setting: async () => ({ ...domain, writeOnly: true }) };
  const [values, cycles] = [[], new Map()];
  while (values.length < 3) values.push(await nextValue(device, effect, cycles, values.at(-1)));
  expect(values).toEqual(expected);
});
