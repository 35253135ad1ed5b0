import { expect, test } from "vitest";
import { createProgram } from "../program.js";
import { complete } from "./candidates.js";

test.each([
  ["co", ["config", "completion"]],
  ["--json config c", ["check", "convert"]],
  ["--simulate g502 li", ["list"]],
  ["list --simulate slog-30-s", ["slog-30-short"]],
  ["config export --to ", ["xorg", "sway"]],
  ["config export --to = s", ["sway"]],
  ["ui --no", ["--no-open"]],
  ["list --js", ["--json"]],
  ["set master smartshift.th", ["smartshift.threshold"]],
  ["completion ", ["bash", "zsh", "fish"]],
  ["config check ", []],
  ["nonsense ", []],
])("%s", async (line, candidates) => {
  const program = createProgram(() => {});
  expect(await complete(program, line.split(" "))).toEqual(candidates);
});
