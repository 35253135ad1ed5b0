import { expect, test } from "vitest";
import { hidkit, scratchFolder } from "./programs.js";

test("an ATK mouse is set by name and by bytes, and a write needs consent", () => {
  const env = { HIDKIT_SIMULATE: "vxe-r1-pro,vxe-bootloader", HIDKIT_SIMULATE_STATE: scratchFolder() };
  const run = (line) => hidkit(line, { env });
  expect(run("set r1 dpi 1600").status).toBe(0);
  expect(run("atk info").stdout).toMatch(/PAW3395\n[\s\S]*Stage 4 +1600 dpi, #ffc35c, active/);
  expect(run("atk write r1 a9 08 4d")).toMatchObject({ status: 1, stderr: expect.stringContaining("--yes") });
  expect(run("atk read r1 a9 4").stdout).toBe("00a9  04 51 00 55\n");
  expect(run("atk write r1 a9 08 4d --yes").status).toBe(0);
  expect(run("get r1 debounce").stdout).toBe("8\n");
  const button = run("atk write r1 60 00 00 00 55 --yes");
  expect(button).toMatchObject({ status: 1, stderr: expect.stringContaining("not known to be safe") });
});
