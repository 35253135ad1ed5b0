import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lightingStore } from "./lighting-store.js";

test("keeps a text per device, and simulated devices out of the user's cache", () => {
  const folder = mkdtempSync(join(tmpdir(), "hidkit-lighting-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const env = { XDG_CACHE_HOME: folder };
  lightingStore("other", true, env).save("simulated");
  lightingStore("../046d:1", false, env).save("real");
  expect(readdirSync(join(folder, "hidkit", "lighting"))).toEqual(["___046d_1.json"]);
  expect(["../046d:1", "other"].map((id) => lightingStore(id, false, env).load())).toEqual(["real\n", undefined]);
});
