import { describe, expect, test } from "vitest";
import { expectUsable, MODES, openApp, poll } from "./rig.js";

describe.each(MODES)("%s", (mode) => {
  async function open(specs: string) {
    const { page, simulate } = await openApp(mode, specs, { screen: "pairing" });
    const dialog = page.getByRole("dialog");
    const press = (name: string, within = page.locator("main")) =>
      within.getByRole("button", { name, exact: true }).click();
    const slots = () => simulate(({ receivers }) => [...receivers[0].pairing.slots.values()]);
    const isOpen = () => simulate(({ receivers }) => receivers[0].pairing.open);
    await simulate(({ receivers }) => Object.assign(receivers[0].pairing, { attended: false }) && 0);
    async function offer(index: number) {
      await dialog.getByText("until its light blinks").waitFor();
      await simulate(({ receivers, devices }, at) => receivers[0].pairing.offer(devices[at]), index);
    }
    return { page, simulate, dialog, press, slots, isOpen, offer };
  }

  test("Bolt pairs by the passkey shown, unpairs after asking, and is closed however pairing ends", async () => {
    const { page, simulate, dialog, press, slots, isOpen, offer } = await open(
      "bolt-receiver,unpaired:mx-master-3s,unpaired:mx-keys-s",
    );
    const enter = (text: string) => simulate(({ receivers }, keys) => receivers[0].pairing.enterPasskey(keys), text);
    async function clicks() {
      const list = dialog.getByRole("list", { name: "Clicks" });
      await list.waitFor();
      return (await list.innerText()).replace(/[^LR]/g, "");
    }

    await press("Pair a device");
    await poll(() => dialog.getByRole("timer").innerText()).toMatch(/^2\d s$/);
    await press("Cancel");
    await dialog.waitFor({ state: "detached" });
    expect(await isOpen()).toBe(false);

    await press("Pair a device");
    await offer(0);
    await enter(`${await clicks()}L`);
    await dialog.getByText("could not be verified").waitFor();
    await press("Try again");
    await offer(0);
    const shown = await clicks();
    await expectUsable(page, `passkey-clicks-${mode}`);
    await enter(shown);
    await page.getByText("Paired MX Master 3S in slot 1.").waitFor();

    await press("Pair a device");
    await offer(1);
    await enter((await dialog.locator(".passkey-digits").innerText()).replace(/\s/g, ""));
    await page.getByRole("button", { name: /Unpair MX Keys S/i }).waitFor();
    expect(await slots()).toEqual(["unpaired:mx-master-3s", "unpaired:mx-keys-s"]);
    await simulate(({ devices }) => devices[0].play({ type: "sleep" }));
    await page.getByText("Asleep").waitFor();
    await expectUsable(page, `pairing-${mode}`);

    await press("Unpair MX Master 3S");
    await dialog.getByText("mouse in your hand").waitFor();
    await page.keyboard.press("Escape");
    await dialog.waitFor({ state: "detached" });
    expect(await slots()).toHaveLength(2);
    await press("Unpair MX Master 3S");
    await press("Unpair", dialog);
    await page.getByText("Slot 1 is free").waitFor();
    expect(await slots()).toEqual(["unpaired:mx-keys-s"]);
    await poll(() => page.evaluate(() => document.activeElement.tagName)).toMatch(/^H[12]$/);

    await press("Pair a device");
    await poll(isOpen).toBe(true);
    await page.evaluate(() => location.assign(location.href.replace("pairing", "devices")));
    await poll(isOpen).toBe(false);
  });

  test("a Nano receiver warns before it replaces, and says when its pairings are used up", async () => {
    const { page, simulate, dialog, press, isOpen, offer } = await open("m325,unpaired:m325");
    await simulate(({ receivers }) => Object.assign(receivers[0].pairing, { remaining: 1 }) && 0);
    await press("Pair a device");
    await dialog.getByText(/may replace .*M325/).waitFor();
    expect(await isOpen()).toBe(false);
    await press("Replace");
    await offer(1);
    await page.getByText("in place of").waitFor();
    expect(await simulate(({ devices }) => devices.map(({ online }) => online))).toEqual([false, true]);
    await page.getByText("has used them all").waitFor();
    expect(await page.getByRole("button", { name: /pair/i }).count()).toBe(0);
  });

  test("a full receiver says to unpair first", async () => {
    const { page, dialog, press } = await open("g305");
    await page.getByText("Every slot is taken").waitFor();
    await page.getByRole("button", { name: /^Unpair/ }).click();
    await press("Unpair", dialog);
    await page.getByRole("button", { name: "Pair a device" }).waitFor();
  });
});
