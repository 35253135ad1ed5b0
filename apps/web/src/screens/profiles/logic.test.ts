import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { openRig } from "../../../../../packages/devices/src/profiles/testing/rig.js";
import { changesOf } from "./changes.js";
import { edited, replacedAt, withStage } from "./draft.js";
import { openFile } from "./files.js";
import { Shelf } from "./shelf.js";

afterEach(() => vi.unstubAllGlobals());

test.each(["g502", "g500"])("%s takes whatever adding and removing stages gives, as previewed", async (spec) => {
  const { profiles: store, clock } = await openRig(spec);
  const [stored] = (await clock.run(store.read())).profiles;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(4), { minLength: 1 }), async (toggles) => {
      let edit = {};
      for (const wanted of toggles) {
        const profile = edited(stored, edit);
        const index = store.limits.stageGaps ? wanted : Math.min(wanted, profile.dpi.length);
        if (profile.dpi[index] && profile.dpi.filter(Boolean).length === 1) continue;
        const stage = profile.dpi[index] ? null : { x: store.limits.dpi[index] };
        edit = edited(edit, withStage(profile, index, stage, store.limits));
      }
      const { before, after } = store.preview(await clock.run(store.planWrite([edit])));
      const stagesOf = ({ dpi, defaultStage }) => [dpi.map((stage) => stage?.x), defaultStage];
      expect([before.profiles[0], stagesOf(after.profiles[0])]).toEqual([stored, stagesOf(edited(stored, edit))]);
    }),
    { numRuns: 15 },
  );
});

test("a draft holds only the buttons that were touched, and unlike macros count as a change", () => {
  const macro = (ms) => ({ type: "macro", steps: [{ op: "delay", ms }] });
  const draft = edited({}, { buttons: replacedAt([], 1, macro(2)) });
  const stored = { buttons: [macro(1), macro(1), macro(1)] };
  expect(draft).toEqual({ buttons: [undefined, macro(2)] });
  expect(changesOf(stored, edited(stored, draft))).toEqual([
    { label: "Button 2", from: "Macro of 1 step", to: "Macro of 1 step (altered)" },
  ]);
});

const open = (content) => openFile(new File([content], "a.json"), { name: "G502", format: "8100-2", isKnown: true });

test("a file in UTF-16 with comments is read, and another model's is warned of", async () => {
  const text = '\ufeff// Mine\r\n{ "version": 1, "device": "G9", "profiles": { "1": { "name": "Ü" } } }';
  expect(await open(Buffer.from(text, "utf16le"))).toMatchObject({
    edits: [{ name: "Ü" }],
    warnings: [expect.stringContaining("another model")],
  });
});

test.each([
  ['{ "version": 1,\n"version": 1 }', /^a.json, line 2: .*given twice/],
  ['{ "version": 1, "profiles": { "1": { "dpi": 8 } } }', /^a.json: profiles.1.dpi: /],
  ["\n<profiles><profile>", /^a.json, line 2: /],
  [" ".repeat(2 ** 20 + 1), /larger than 1 MiB/],
])("a bad file is refused with its place (%#)", (text, message) => expect(open(text)).rejects.toThrow(message));

test("backups are listed newest first whatever the clock says, and a later release's are left alone", async () => {
  const { profiles, clock } = await openRig("g502");
  const backup = await clock.run(profiles.backup());
  const entry = (version) => JSON.stringify({ version, savedAtMs: 9, occasion: "manual", backup });
  const storage = Object.create({
    getItem: (key) => storage[key],
    setItem: (key, text) => Reflect.set(storage, key, text),
  });
  Object.assign(storage, { "hidkit/profile-backup/a/1-9": entry(1), "hidkit/profile-backup/a/2-9": entry(2) });
  vi.stubGlobal("localStorage", storage);
  expect(new Shelf("a").keep(backup, "before-write", 5).isStored).toBe(true);
  expect(new Shelf("a").list()).toMatchObject([
    { occasion: "before-write", backup },
    { occasion: "manual", backup },
  ]);
  expect([storage["hidkit/profile-backup/a/2-9"], new Shelf("b").list()]).toEqual([entry(2), []]);
});
