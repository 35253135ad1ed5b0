import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, findMisreadLines } from "./index.js";

/** For the code pages with one byte to a letter. */
function encode(text, codePage) {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const letters = new TextDecoder(codePage).decode(all, { stream: true });
  return Buffer.from([...text].map((letter) => letters.indexOf(letter)));
}

test("Windows-1252 has its euro sign, quotes and dashes", () => {
  expect(decodeText(Uint8Array.of(0x80, 0x20, 0x93, 0xe9, 0x94, 0x96, 0x9c))).toBe("€ “é”–œ");
});

test.each(["", "\ufeff"])("one Latin-1 line leaves the UTF-8 around it as it is, with the mark %j", (mark) => {
  const bytes = Buffer.concat([Buffer.from(`${mark}Büro мышь\r\n`), Buffer.from("café\r", "latin1"), Buffer.from("ü")]);
  expect([decodeText(bytes), findMisreadLines(bytes)]).toEqual(["Büro мышь\ncafé\nü", []]);
});

test.each(["Größe", "«\xa0été\xa0» créée", "¿Qué? configuração", "päätös, 20 °C ±1, 5 m²", "“Émile’s” – 5 €…"])(
  "%s in Windows-1252 is not doubted",
  (text) => {
    const bytes = encode(text, "windows-1252");
    expect([decodeText(bytes), findMisreadLines(bytes)]).toEqual([text, []]);
  },
);

test.each([
  ["windows-1251", encode("Моя мышь", "windows-1251")],
  ["koi8-r", encode("Моя мышь", "koi8-r")],
  ["windows-1253", encode("ποντίκι", "windows-1253")],
  ["windows-1250", encode("mała myszka", "windows-1250")],
  ["GBK", Buffer.from("cedecfdfcaf3b1ea", "hex")],
  ["Shift JIS", Buffer.from("837d83458358", "hex")],
])("a line in %s is found", (_, line) => {
  expect(findMisreadLines(Buffer.concat([Buffer.from("a\r\nb "), line, Buffer.from("\nc")]))).toEqual([2]);
});

test.each([
  ["windows-1251", "мышь", []],
  ["no-such-page", "ìûøü", [2]],
])("XML that declares %s reads as %s", (encoding, name, misread) => {
  const bytes = encode(`<?xml version="1.0" encoding="${encoding}"?>\n<name>мышь</name>`, "windows-1251");
  expect([decodeText(bytes).split("\n")[1], findMisreadLines(bytes)]).toEqual([`<name>${name}</name>`, misread]);
});

test("any bytes keep their ASCII, each on its line", () => {
  const ascii = (text) => text.replace(/[^\n -~]/g, "");
  const property = fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), (rest) => {
    const bytes = Buffer.from([0x23, 0x20, ...rest]);
    expect(ascii(decodeText(bytes))).toBe(ascii(bytes.toString("latin1").replace(/\r\n?/g, "\n")));
  });
  fc.assert(property);
});
