import { expect, test } from "vitest";
import { openFeature } from "../testing/scripted.js";
import { keyboardLayout } from "./keyboard-layout.js";

test.each([
  ["00", undefined],
  ["01", "US"],
  ["0d", "Swiss"],
  ["38", "Brazilian"],
  ["42", "Hindi"],
  ["43", undefined],
])("code %s is %s", async (code, name) => {
  expect(await (await openFeature(keyboardLayout, { 0: code })).api.get()).toEqual({
    code: Number.parseInt(code, 16),
    name,
  });
});
