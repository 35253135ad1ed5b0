import { editScheme } from "@hidkit/config";
import { expect, test } from "vitest";
import { draftOf, rebased, withEdit, withText } from "./draft.js";

const fileWith = (settings, head = "// one\n// two") =>
  `${head}\n{\n  "version": 1,\n  "schemes": [{ "settings": { ${settings} } }]\n}\n`;
const BASE = fileWith('"dpi": 400');
const setDpi = (dpi) => (text) => editScheme(text, {}, ["settings", "dpi"], dpi);

test("edits and typing are made again on a changed file, even on a line that it changed", () => {
  let draft = withEdit(draftOf(BASE), setDpi(800));
  for (const typed of ["// on", "// only"]) draft = withText(draft, fileWith('"dpi": 800', `${typed}\n// two`));
  expect(draft.edits).toHaveLength(2);
  const theirs = fileWith('"dpi": 500, "fnSwap": true');
  expect(rebased(draft, theirs)).toMatchObject({
    base: theirs,
    text: fileWith('"dpi": 800, "fnSwap": true', "// only\n// two"),
  });
});

test("an edit survives a file that no longer parses", () => {
  const draft = withEdit(draftOf(BASE), setDpi(800));
  expect(rebased(draft, fileWith('"dpi": 400', "oops")).text).toBe(fileWith('"dpi": 800', "oops"));
});

test("an edit that was taken back is not made again", () => {
  const draft = [setDpi(800), setDpi(400)].reduce(withEdit, draftOf(BASE));
  expect(rebased(draft, fileWith('"dpi": 500')).text).toBe(fileWith('"dpi": 500'));
});
