import { expect, test } from "vitest";
import { openRig } from "./rig.js";

const CUTS = {
  unplugging: (mouse) => void mouse.play({ type: "unplug" }),
  "a loss of power": (mouse) => void mouse.play({ type: "sleep" }),
  "a lost request": () => ({ drop: "request" }),
  "a lost reply": () => ({ drop: "reply" }),
  "silence from then on": () => ({ drop: "reply" }),
};

/** Flash that was never written cannot be made so again; it comes back erased. */
const erasedAlike = (sectors) => Object.values(sectors).map((text) => (/^f*$/.test(text ?? "") ? "" : text));

/** Cuts the writing of the edits at each of its messages, in each way, and restores from a fresh start. */
export function describeCuts(spec, edits) {
  test.each(Object.keys(CUTS))(
    `${spec.spec ?? spec}: %s at any message leaves what restore recovers`,
    async (kind) => {
      const whole = await openRig(spec);
      const original = await whole.clock.run(whole.profiles.backup());
      const plan = await whole.clock.run(whole.profiles.planWrite(edits));
      const start = whole.mouse.requests.length;
      await whole.apply(plan);
      const messages = whole.mouse.requests.length - start;
      const written = await whole.clock.run(whole.profiles.backup());
      expect(whole.backups).toEqual([original]);

      // Many cuts leave the same state, which one restore then stands for.
      const states = new Map();
      for (let cutAt = 1; cutAt <= messages; cutAt++) {
        const rig = await openRig(spec);
        let count = 0;
        rig.mouse.intercept(() => {
          if (++count === cutAt) return CUTS[kind](rig.mouse);
          return count > cutAt && kind === "silence from then on" ? { drop: "request" } : undefined;
        });
        const failed = await rig.apply(plan).then(
          () => false,
          () => true,
        );
        expect(count).toBeGreaterThanOrEqual(cutAt);
        const state = rig.simulation.save();
        const outcome = { state, failed, saved: rig.backups.length > 0 };
        states.set(JSON.stringify(outcome), outcome);
      }

      let torn = 0;
      for (const { state, failed, saved } of states.values()) {
        const rig = await openRig(spec, { state });
        const plan = await rig.clock.run(rig.profiles.planRestore(original));
        if (!saved) expect(plan.writes).toEqual([]);
        await rig.apply(plan);
        const left = erasedAlike((rig.backups[0] ?? original).sectors);
        if (!failed) expect(left).toEqual(erasedAlike(written.sectors));
        const isWhole = (text, at) => [original, written].some(({ sectors }) => erasedAlike(sectors)[at] === text);
        if (!left.every(isWhole)) torn++;
        expect(erasedAlike((await rig.clock.run(rig.profiles.backup())).sectors)).toEqual(
          erasedAlike(original.sectors),
        );
      }
      // One lost message is made good on the spot.
      if (kind.startsWith("a lost")) expect(torn).toBe(0);
      else expect(torn).toBeGreaterThan(0);
    },
    120_000,
  );
}
