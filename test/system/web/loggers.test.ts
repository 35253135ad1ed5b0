import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectUsable, MODES, openApp, poll } from "./rig.js";

async function open(mode, specs) {
  const { page, simulate } = await openApp(mode, specs, { screen: "loggers" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  async function save(name) {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    const text = readFileSync(await file.path(), "utf8");
    return { name: file.suggestedFilename(), text, rows: text.trim().split("\r\n").slice(1) };
  }
  const state = (at = 0) => simulate(({ gadgets }, index) => gadgets[index].parts.state, at);
  const alter = (change) => simulate(({ gadgets }, given) => Object.assign(gadgets[0].parts.state, given), change);
  const field = (name) => page.getByRole("textbox", { name, exact: true });
  return { page, simulate, button, save, state, alter, field, dialog: page.getByRole("dialog") };
}

describe.each(MODES)("%s", (mode) => {
  test("a Mesavss is charted, saved, configured and reset", async () => {
    const { page, button, save, state, alter, field, dialog } = await open(mode, "slog-30");
    await page.getByText("download is unconfirmed on hardware").waitFor();
    await button("Download records").click();
    const chart = page.getByRole("slider");
    await chart.press("Home");
    await chart.press("ArrowRight");
    const csv = await save("Save CSV");
    const [, temperature, humidity] = csv.rows[1].split(",");
    expect(csv.rows).toHaveLength(480);
    expect(await chart.getAttribute("aria-valuetext")).toBe(`2026-02-06 15:47:36, ${temperature} °C, ${humidity} %RH`);
    await chart.hover();
    await poll(async () => Math.round((await chart.getAttribute("aria-valuenow")) / 48)).toBe(5);
    const tooWarm = csv.rows.filter((row) => row.includes("temperature-high")).length;
    await page.getByText(`${tooWarm} readings outside`).waitFor();
    await page.getByText(`${tooWarm} alarms`).waitFor();
    expect((await save("Save SVG")).text).toContain("480 records");
    await expectUsable(page, `logger-${mode}`);

    await field("Low temperature limit").fill("9");
    await page.keyboard.press("Enter");
    await poll(() => page.getByRole("alert").innerText()).toContain("would be above the high one");
    await field("Low temperature limit").fill("-1,5");
    await field("Interval").fill("5");
    await page.keyboard.press("Enter");
    await dialog.getByText("may erase the 480 records").waitFor();
    await expectUsable(page, `erase-${mode}`);
    expect((await state()).intervalS).toBe(180);
    await button("Write without saving").click();
    await page.getByText("Written, and read back").waitFor();
    expect(await state()).toMatchObject({ startDelayS: 60, intervalS: 300, limits: [80, -15, 850, 200] });

    await alter({ minIntervalS: 120, clockAheadS: 7200 + 600, selfCheckCode: 2 });
    await field("Interval").fill("1");
    await page.keyboard.press("Enter");
    await button("Write without saving").click();
    await poll(() => page.getByRole("alert").innerText()).toContain("its interval is 120 s, not 60 s");
    await poll(() => field("Interval").inputValue()).toBe("2");

    await page.getByLabel("Time zone").fill("Mars");
    await button("Set the clock…").click();
    await page.getByText('"Mars" is no time zone').waitFor();
    await page.getByLabel("Time zone").fill("+02:00");
    await page.keyboard.press("Tab");
    await page.getByText(/^(9 min 5\d s|10 min( \d s)?) ahead$/).waitFor();
    expect(JSON.parse((await save("Save JSON")).text).records[0].time).toBe("2026-02-06T15:44:36+02:00");
    await button("Set the clock…").click();
    await button("Set the clock without saving").click();
    await page.getByText("The clock is set").waitFor();
    expect(Math.abs((await state()).clockAheadS - 7200)).toBeLessThan(5);

    await button("Self-check").click();
    await page.getByText("(code 2)").waitFor();
    await button("Reset…").click();
    await button("Cancel").click();
    await button("Reset…").and(page.locator(":focus")).click();
    expect((await save("Save records")).rows).toHaveLength(480);
    await button("Reset").click();
    await page.getByText("no longer holds these records").waitFor();
    expect((await state()).recording.count).toBe(0);
  });

  test("an Elitech says that it stopped recording, and an unknown model is sent nothing", async () => {
    const { page, button, save, state, field, dialog } = await open(mode, "rc-4h-pro,unknown-logger");
    await page.getByRole("link", { name: "246c:7777" }).click();
    await page.getByRole("heading", { name: "is an unknown model" }).waitFor();
    await page.getByRole("link", { name: "RC-4H Pro" }).click();
    await field("High temperature limit").fill("off");
    await page.keyboard.press("Enter");
    await dialog.getByText("This erases the 1,000 records").waitFor();
    expect((await save("Save records")).rows).toHaveLength(1000);
    await button("Write").click();
    await page.getByText("The logger is not recording now").waitFor();
    expect([(await state()).recording.count, await field("High temperature limit").inputValue()]).toEqual([0, "off"]);
    expect([await button("Self-check").count(), (await state(1)).reportsReceived]).toEqual([0, 0]);
    await expectUsable(page, `elitech-${mode}`);
  });

  test("a short download keeps what arrived, through a shorter one and unplugging", async () => {
    const { page, simulate, button, save, alter } = await open(mode, "slog-30-short");
    await button("Download records").click();
    await page.getByText("300 of 480 records", { exact: true }).waitFor();
    await page.getByText("Only 300 of 480 records arrived").waitFor();
    await alter({ downloadLimit: 100 });
    await button("Download again").click();
    await page.getByText("100 of 480 records", { exact: true }).waitFor();
    await button("Stop").click();
    await page.getByText("The earlier download is kept").waitFor();
    await simulate(({ gadgets }) => gadgets[0].setPlugged(false));
    await page.getByRole("heading", { name: "now unplugged" }).waitFor();
    const { name, rows } = await save("Save CSV");
    expect([name, rows.length]).toEqual([expect.stringMatching(/2026-02-06\.partial\.csv$/), 300]);
  });
});
