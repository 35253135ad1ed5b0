import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { expectUsable, MODES, openApp, poll, serveStatic, visit } from "./rig.js";

describe.each(MODES)("%s", (mode) => {
  test("devices show their battery and link as these change, and settings follow the device", async () => {
    const { page, simulate } = await openApp(mode, "mx-master-3s,mx-keys-s,g502,g935,usbrelay2,slog-30");
    const card = page.getByRole("link", { name: /MX Master 3S/ });
    await poll(() => card.innerText()).toMatch(/Connected.*85%/s);
    await simulate(({ devices }) => devices[0].setBattery({ percent: 12 }));
    await poll(() => card.innerText()).toContain("12%");
    await expectUsable(page, `devices-${mode}`);

    await card.click();
    await page.getByRole("spinbutton", { name: "Resolution" }).fill("1630");
    await page.keyboard.press("Enter");
    await poll(() => simulate(({ devices }) => devices[0].state.dpi[0])).toBe(1650);
    await page.getByRole("switch", { name: "Reverse the wheel" }).press("Space");
    await poll(() => simulate(({ devices }) => devices[0].state.wheel.invert)).toBe(true);
    await simulate(({ devices }) => devices[0].play({ type: "down", button: 0xc4 }));
    await poll(() => page.getByRole("switch", { name: "Ratchet" }).isChecked()).toBe(false);
    await expectUsable(page, `settings-${mode}`);

    await page.getByRole("radiogroup", { name: "Computer", exact: true }).getByRole("radio", { name: "2" }).click();
    await page.getByRole("dialog").getByText("goes to computer 2").waitFor();
    await page.keyboard.press("Escape");
    await poll(() => page.getByRole("radio", { name: "1", exact: true }).isChecked()).toBe(true);

    await simulate(({ devices }) => devices[0].play({ type: "sleep" }));
    await page.getByRole("heading", { name: "MX Master 3S is asleep" }).waitFor();
    await simulate(({ devices }) => devices[0].play({ type: "wake" }));
    await poll(() => page.getByRole("spinbutton", { name: "Resolution" }).inputValue()).toBe("1000");
  });

  test("a refused write shows why, and reverts", async () => {
    const { page, simulate } = await openApp(mode, "g305");
    await page.getByRole("link", { name: /G305/ }).click();
    await page.getByRole("radio", { name: "125 Hz" }).click();
    await poll(() => page.getByRole("alert").innerText()).toContain("because it is in onboard mode");
    await poll(() => page.getByRole("radio", { name: "1000 Hz" }).isChecked()).toBe(true);
    await page.getByLabel("Primary color").fill("#ff8000");
    await poll(() => simulate(({ devices }) => devices[0].state.lighting.zones[0].params.slice(0, 3))).toEqual([
      255, 128, 0,
    ]);
    await expectUsable(page, `refused-${mode}`);
  });

  test("a forbidden device is named with its fix, and a device's name stays text", async () => {
    const { page, simulate } = await openApp(mode, "g502");
    await page.getByRole("link", { name: /G502/ }).waitFor();
    await simulate((simulation) => {
      simulation.devices[0].model.name = "<img src=x onerror=alert(1)>";
      simulation.setForbidden(true);
      for (const type of ["unplug", "plug"]) simulation.devices[0].play({ type });
    });
    await page.getByText("No permission to use G502").waitFor();
    await page.getByRole("heading", { name: "No devices yet" }).waitFor();
    await expectUsable(page, `forbidden-${mode}`);
    await simulate((simulation) => simulation.setForbidden(false));
    await page.getByRole("link", { name: "<img src=x onerror=alert(1)>" }).waitFor();
    expect([await page.locator("main img").count(), await page.getByText("No permission").count()]).toEqual([0, 0]);
  });
});

test("without WebHID the page says so, and offers simulated devices", async () => {
  const page = await visit(await serveStatic(), {}, () => delete Navigator.prototype.hid);
  await page.getByRole("heading", { name: "This browser cannot reach devices" }).waitFor();
  await expectUsable(page, "no-webhid");
  await page.getByRole("link", { name: "Try with simulated devices" }).click();
  await page.getByRole("link", { name: /MX Master 3S/ }).waitFor();
});

test("the first load is under 200 KB gzipped", async () => {
  const page = await visit(await serveStatic());
  await page.getByRole("button", { name: "Connect a device" }).waitFor();
  await expectUsable(page, "empty");
  const urls = await page.evaluate(() =>
    performance.getEntries().flatMap(({ name }) => (name.startsWith("http") ? name : [])),
  );
  let size = 0;
  for (const url of new Set(urls)) size += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  expect(urls.join()).toMatch(/\.js/);
  expect(size).toBeLessThan(200_000);
});

test("settings that could not be read are read again on request", async () => {
  const { page, simulate } = await openApp("local", "g502");
  const card = page.getByRole("link", { name: /G502/ });
  await card.waitFor();
  const answerAgain = await simulate(({ devices: [mouse] }) =>
    mouse.intercept(({ featureId }) => (featureId === 0x0001 ? { drop: "request" } : undefined)),
  );
  await card.click();
  await page.getByText("The settings could not be read").waitFor();
  answerAgain();
  await page.getByRole("button", { name: "Try again" }).click();
  expect(await page.getByRole("spinbutton").first().inputValue()).toBe("800");
});
