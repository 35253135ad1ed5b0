import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readConfigFile, saveConfigFile } from "./config-file.js";

const LF = '// Büro\n{ "version": 1, "schemes": [] }\n';
const CRLF = LF.replaceAll("\n", "\r\n");

test.each([
  ["plain", Buffer.from(LF), LF],
  ["CRLF", Buffer.from(CRLF), CRLF],
  ["marked", Buffer.from(`\ufeff${LF}`), `\ufeff${LF}`],
  ["UTF-16", Buffer.from(`\ufeff${CRLF}`, "utf16le"), `\ufeff${CRLF}`],
])("a %s file is saved as UTF-8, with its mark and line ends", (_, bytes, saved) => {
  const folder = mkdtempSync(join(tmpdir(), "hidkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "config.jsonc");
  writeFileSync(path, bytes);
  const { text, version } = readConfigFile(path);
  expect([text, saveConfigFile(path, text, version).text]).toEqual([LF, LF]);
  expect(readFileSync(path, "utf8")).toBe(saved);
});
