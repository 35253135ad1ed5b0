import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readConfigFile, saveConfigFile } from "./config-file.js";

const LF = '// Büro\n{ "version": 1, "schemes": [] }\n';
const CRLF = LF.replaceAll("\n", "\r\n");

function fileWith(bytes) {
  const folder = mkdtempSync(join(tmpdir(), "hidkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "config.jsonc");
  writeFileSync(path, bytes);
  return path;
}

test("a file in another code page is neither shown nor replaced", () => {
  const bytes = Buffer.from(LF.replace("Büro", "\xec\xfb\xf8\xfc"), "latin1");
  const path = fileWith(bytes);
  expect(() => readConfigFile(path)).toThrow(/config.jsonc:1: .*save it as UTF-8/);
  expect(() => saveConfigFile(path, LF, "none")).toThrow("save it as UTF-8");
  expect(readFileSync(path)).toEqual(bytes);
});

test.each([
  ["plain", Buffer.from(LF), LF],
  ["CRLF", Buffer.from(CRLF), CRLF],
  ["Latin-1", Buffer.from(LF, "latin1"), LF],
  ["marked", Buffer.from(`\ufeff${LF}`), `\ufeff${LF}`],
  ["UTF-16", Buffer.from(`\ufeff${CRLF}`, "utf16le"), `\ufeff${CRLF}`],
])("a %s file is saved as UTF-8, with its mark and line ends", (_, bytes, saved) => {
  const path = fileWith(bytes);
  const { text, version } = readConfigFile(path);
  expect([text, saveConfigFile(path, text, version).text]).toEqual([LF, LF]);
  expect(readFileSync(path, "utf8")).toBe(saved);
});
