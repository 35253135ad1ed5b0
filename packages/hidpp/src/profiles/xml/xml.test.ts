import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ProfileXmlError, profilesFromXml, profilesToXml } from "../../index.js";
import { SPECIAL_ACTIONS } from "../model.js";

function read(text, format = "g500") {
  const warnings = [];
  const profiles = profilesFromXml(text, format, {
    onWarning: (message, line) => warnings.push(`${line}: ${message}`),
  });
  return { profiles, warnings };
}
const button = (xml, format) => read(`<profile><buttons>${xml}</buttons></profile>`, format).profiles[0].buttons[0];
const [down, up] = ["keyDown", "keyUp"].map((op) => (key, modifiers = 0) => ({ op, modifiers, key }));

const G500 = `<?xml version="1.0"?>
<profiles>
  <profile>
    <leds>1000</leds>
    <modes>
      <mode><dpi_x>1012</dpi_x><leds>1100</leds></mode>
      <mode><dpi_x>800</dpi_x><dpi_y>824</dpi_y></mode>
    </modes>
    <angle>0x80</angle><angle_snapping>on</angle_snapping><color>ff8000</color><default_dpi>1</default_dpi>
    <lift_threshold>-2</lift_threshold><report_rate>3</report_rate>
    <logo_effect><type>Off</type></logo_effect>
    <buttons>
      <mouse-button>0+2</mouse-button>
      <key modifiers="LeftControl+AltGr">1</key>
      <consumer-control>Volume Up</consumer-control>
      <special>ProfileSwitch2</special>
      <disabled/>
    </buttons>
  </profile>
</profiles>`;

test("a G500's file", () => {
  expect(read(G500)).toEqual({
    profiles: [
      {
        leds: [true, false, false, false],
        dpi: [
          { x: 1000, y: 1000, leds: [true, true, false, false] },
          { x: 800, y: 824 },
        ],
        angleSnapping: true,
        color: 0xff8000,
        defaultStage: 2,
        reportRateHz: 333,
        extra: { angle: 128, liftThreshold: -2 },
        buttons: [
          { type: "mouse", buttons: 5 },
          { type: "key", modifiers: 0x41, key: 0x1e },
          { type: "consumer", usage: 0xe9 },
          { type: "special", action: "selectProfile", profile: 3 },
          { type: "disabled" },
        ],
      },
    ],
    warnings: [
      "6: 1012 dpi is taken as 1000, the sensor's nearest step",
      "11: <logo_effect> is no setting of this profile format, and is ignored",
    ],
  });
});

test.each([
  ["a byte-order mark and blank lines", (text) => `\ufeff\n\n${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["capitals", (text) => text.replace(/\n[\s\S]*/, (body) => body.toUpperCase())],
  ["values on their own lines", (text) => text.replace(/>([\w+ -]*\w)</g, ">\n  $1\n<")],
])("%s change nothing", (_, vary) => expect(read(vary(G500)).profiles).toEqual(read(G500).profiles));

test("a HID++ 2.0 file", () => {
  const xml = `<profile><dir_unknown>0</dir_unknown><enabled>false</enabled><name>A &amp; B</name>
    <modes><mode><dpi>0</dpi></mode><mode><dpi>1234</dpi></mode></modes><switched_dpi>1</switched_dpi>
    <power_mode>NotApplicable</power_mode><revision>7</revision><side_effect/>
    <logo_effect><type>Pulse</type><color>00ff00</color></logo_effect>
    <buttons><special>ResolutionSwitch</special></buttons></profile>`;
  expect(read(xml, "8100-2").profiles).toEqual([
    {
      enabled: false,
      name: "A & B",
      dpi: [null, { x: 1234 }],
      shiftStage: 2,
      extra: { powerMode: 255, writeCount: 7 },
      lights: { logo: { effect: "breathe", color: 0xff00, periodMs: 10000, brightness: 100 } },
      buttons: [{ type: "special", action: "shiftDpi" }],
    },
  ]);
});

describe("macros", () => {
  const parts = "<pre>KeyPress A;</pre><loop>Delay 5</loop><post>KeyRelease A;</post>";
  const wait = { op: "delay", ms: 5 };
  test.each([
    ['<macro><![CDATA[NoOp; ModifiersKeyPress "" F1; ModifiersRelease LeftShift]]></macro>', [down(0x3a), up(0, 2)]],
    [
      '<macro>ConsumerControl "AC Home"; ConsumerControl Unassigned;</macro>',
      [
        { op: "consumerDown", usage: 0x223 },
        { op: "consumerUp", usage: 0x223 },
      ],
    ],
    [`<macro type="loop">${parts}</macro>`, [down(4), wait, { op: "jumpIfHeld", to: 1 }, up(4)]],
    [
      `<macro type="loop" loop-delay="300">${parts}</macro>`,
      [down(4), { op: "jumpIfReleased", to: 4, ms: 300 }, wait, { op: "jumpIfHeld", to: 2 }, up(4)],
    ],
    ['<macro type="loop"><loop>ShortDelay 5;</loop></macro>', [wait, { op: "repeatWhileHeld" }]],
    ['<macro type="loop"><pre>KeyPress A</pre><loop/></macro>', [down(4), { op: "waitForRelease" }]],
    [
      '<macro type="advanced">a:\nNoOp; JumpIfReleased 9 b; Jump a; b:End;</macro>',
      [
        { op: "jumpIfReleased", to: 2, ms: 9 },
        { op: "jump", to: 0 },
      ],
    ],
  ])("%s", (xml, steps) => expect(button(xml)).toEqual({ type: "macro", steps }));
});

test.each([
  ["<profile>\n<color>red</color></profile>", 2, 'expected a colour such as ff8000, found "red"'],
  ["<profile>\n\n<report_rate>1000</report_rate></profile>", 3, "milliseconds between reports"],
  ["<profile><leds>1</leds>\n<leds>0</leds></profile>", 2, "<leds> appears twice in <profile>"],
  ["<profile><buttons>\n<mouse>0</mouse></buttons></profile>", 2, 'found "<mouse>"'],
  ["<profile><buttons><macro>Delay 1;<!--\n\n-->\nKeyPress Foo</macro></buttons></profile>", 4, 'found "Foo"'],
  ["<profile><buttons><macro>\nKeyPress A\nKeyRelease A</macro></buttons></profile>", 2, "is a semicolon"],
  ["<profile><buttons><macro>\nWaitRelease</macro></buttons></profile>", 2, 'needs a macro of type="advanced"'],
  ['<profile><buttons><macro type="advanced">\nJump x</macro></buttons></profile>', 2, "a label of this macro"],
  ["<profiles>\r\n<profile>\r\n</profiles>", 3, "not valid XML: Missing end tag for element profile"],
  ['\n<!DOCTYPE p [<!ENTITY a "b">]><profile>&a;</profile>', 2, "entities cannot be declared"],
  ["<html/>", 1, "expected <profiles> or <profile>"],
  ["", 1, "not valid XML"],
  [`${"<a>".repeat(9)}${"</a>".repeat(9)}`, 1, "nested more than 8 deep"],
  ["<a>".repeat(100_000), 1, "nested more than 8 deep"],
  [" ".repeat(1_000_001), 1, "more than 1000000 characters"],
])("bad file %# is refused with its line and cause", (xml, line, cause) => {
  expect(() => read(xml)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(cause) }));
});

test("a damaged file is read or refused, and nothing else", () => {
  fc.assert(
    fc.property(fc.nat(G500.length), fc.nat(9), fc.string({ maxLength: 4 }), (at, cut, text) => {
      try {
        expect(read(G500.slice(0, at) + text + G500.slice(at + cut)).profiles).toHaveLength(1);
      } catch (error) {
        expect(error).toBeInstanceOf(ProfileXmlError);
      }
    }),
  );
});

test("what is written, and what cannot be", () => {
  const warnings = [];
  const profile = {
    name: "a\u0001",
    dpi: [{ x: 800 }],
    extra: { powerMode: 2 },
    lights: { logo: { effect: "raw", bytes: [] }, side: { effect: "fixed", color: 0xff } },
    buttons: [{ type: "raw", bytes: [0x90, 13, 0, 1] }],
    shiftedButtons: [{ type: "macro", steps: [down(6, 1), { op: "consumerUp", usage: 0xe9 }] }],
  };
  const xml = profilesToXml([profile], "8100-3", { onWarning: (message) => warnings.push(message) });
  expect(xml.replace(/\n\s*/g, "")).toBe(
    "<profiles><profile><modes><mode><dpi>800</dpi></mode></modes>" +
      "<side_effect><type>Constant</type><color>0000ff</color></side_effect><buttons><raw>90 0D 00 01</raw>" +
      '<macro type="simple">ModifiersKeyPress LeftControl C;ConsumerControlRelease "Volume Up";</macro>' +
      "</buttons></profile></profiles>",
  );
  expect(warnings).toEqual(
    ["name", "powerMode 2", "logo light", "button 1"].map((text) => expect.stringContaining(text)),
  );
});

test("names and bindings read back as written", () => {
  const typed = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
  const [byte, word] = [fc.nat(255), fc.nat(0xffff)];
  const step = fc.oneof(
    fc.record({ op: fc.constantFrom("keyDown", "keyUp"), modifiers: byte, key: byte }),
    fc.record({ op: fc.constantFrom("buttonDown", "buttonUp"), buttons: word }),
    fc.record({ op: fc.constant("consumerDown"), usage: fc.integer({ min: 1, max: 0x240 }) }),
    fc.record({ op: fc.constantFrom("wheel", "hwheel"), notches: fc.integer({ min: -128, max: 127 }) }),
    fc.record({ op: fc.constantFrom("waitForRelease", "repeatWhileHeld", "repeatForever", "end") }),
    fc.record({ op: fc.constantFrom("jump", "jumpIfHeld"), to: fc.nat(1) }),
  );
  const binding = fc.oneof(
    typed("mouse", { buttons: word }),
    typed("key", { modifiers: byte, key: byte }),
    typed("consumer", { usage: fc.nat(0x240) }),
    typed("special", { action: fc.constantFrom(...SPECIAL_ACTIONS.filter((action) => action !== "selectProfile")) }),
    typed("macro", { steps: fc.array(step) }),
    typed("raw", { bytes: fc.array(byte, { minLength: 3, maxLength: 4 }) }),
  );
  fc.assert(
    fc.property(fc.string(), fc.array(binding), fc.constantFrom("g700", "8100-3"), (name, buttons, format) => {
      expect(read(profilesToXml([{ name, buttons }], format), format).profiles).toEqual([{ name, buttons }]);
    }),
  );
});
