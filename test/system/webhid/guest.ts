import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createNodeBackend } from "@hidkit/hid-transport/node";
import { presentToKernel } from "@hidkit/simulator/uhid";
import { waitFor, writeResult } from "../rig/guest.js";
import { CHROMIUM } from "../web/chromium.js";
import { serveSite } from "../web/site.js";

// It finds its own files by path, and so cannot be bundled.
const { chromium } = createRequire(`${process.cwd()}/`)("playwright-core");

const kernel = await presentToKernel(["g502"]);
const [mouse] = kernel.devices;
await waitFor("the mouse", async () => (await createNodeBackend().list({ usagePage: 0xff00 })).length);
const site = await serveSite(process.cwd());
// In place of the chooser, which no test can click. The guest's files are thrown away.
mkdirSync("/etc/chromium/policies/managed", { recursive: true });
writeFileSync(
  "/etc/chromium/policies/managed/hidkit.json",
  JSON.stringify({ WebHidAllowAllDevicesForUrls: [new URL(site.url).origin] }),
);

// The page needs no GL, and emulation is slow enough to look like a hang.
const args = [
  ...CHROMIUM.args,
  "--disable-software-rasterizer",
  "--disable-gpu-watchdog",
  "--ipc-connection-timeout=300",
  "--disable-hang-monitor",
];
const browser = await chromium.launch({ ...CHROMIUM, args, timeout: 0 });
console.log("Chromium has started");
const page = await browser.newPage();
page.setDefaultTimeout(300_000);
// Emulation is some thirty times slower, so a reply can miss the page's timeout of 2 s.
await page.addInitScript(`{
  const start = setTimeout;
  window.setTimeout = (run, ms, ...rest) => start(run, ms >= 1000 ? ms * 30 : ms, ...rest);
}`);
await page.goto(site.url);
console.log("The page has loaded");
await page.locator(".device-card").dispatchEvent("click");
console.log("The mouse is listed");
const field = page.locator('input[type="number"]').first();
const shown = await field.inputValue({ timeout: 200_000 }).catch(async (cause) => {
  throw new Error(`The page shows no DPI, but: ${await page.locator("main").innerText()}`, { cause });
});
console.log(`It shows ${shown} DPI`);
await field.fill("1600");
await field.press("Enter");
await waitFor("the new DPI", () => mouse.state.dpi[0] === 1600);
writeResult({ shown, dpi: mouse.state.dpi[0] });
// The guest ends with its power, which is quicker than closing Chromium under emulation.
process.exit(0);
