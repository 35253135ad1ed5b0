import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/product/programs.js";
import { writeAtomically } from "./write-atomically.js";

test("a file is replaced through its link, and keeps its mode", () => {
  const folder = scratchFolder();
  const [file, link] = [join(folder, "file"), join(folder, "link")];
  writeFileSync(file, "old");
  chmodSync(file, 0o666);
  symlinkSync(file, link);
  const before = statSync(file);
  writeAtomically(link, "new", { mode: 0o600 });
  expect([readFileSync(file, "utf8"), lstatSync(link).isSymbolicLink()]).toEqual(["new", true]);
  expect(statSync(file).mode).toBe(before.mode);
  expect(statSync(file).ino).not.toBe(before.ino);
});

test("a write that fails leaves the file as it was, and no draft", () => {
  const folder = scratchFolder();
  const file = join(folder, "file");
  writeAtomically(file, "first", { isNew: true });
  expect(() => writeAtomically(file, "second", { isNew: true })).toThrow("EEXIST");
  expect([readFileSync(file, "utf8"), readdirSync(folder)]).toEqual(["first", ["file"]]);
});
