import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";

export class ProfileXmlError extends Error {
  override readonly name = "ProfileXmlError";
  readonly code = "invalid";
  /** From 1. */
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

/** A piece of the file, and the line on which it starts. */
export interface Source {
  readonly text: string;
  readonly line: number;
}

export interface Element {
  /** In lower case, as are the names of the attributes. */
  readonly name: string;
  readonly line: number;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  /** Its own text, as it is. */
  readonly content: Source;
}

const MAX_LENGTH = 1_000_000;
const MAX_DEPTH = 8;

export const countLines = (text: string): number => text.split("\n").length - 1;

function lineFinder(text: string): (offset: number) => number {
  const lines = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) lines[at + 1] = (lines[at] ?? 0) + Number(text[at] === "\n");
  return (offset) => (lines[offset] ?? 0) + 1;
}

function simplify(element: XmlElement, lineAt: (offset: number) => number, depth: number): Element {
  const line = lineAt(element.start);
  if (depth > MAX_DEPTH) throw new ProfileXmlError(line, `elements are nested more than ${MAX_DEPTH} deep`);
  const texts = element.children.filter((child) => child instanceof XmlText);
  // A comment between two texts leaves its line breaks, so that later lines keep their numbers.
  const text = texts.map(
    (node, index) => "\n".repeat(lineAt(node.start) - lineAt(texts[index - 1]?.end ?? node.start)) + node.text,
  );
  return {
    name: element.name.toLowerCase(),
    line,
    attributes: new Map(Object.entries(element.attributes).map(([name, value]) => [name.toLowerCase(), value.trim()])),
    children: element.children.flatMap((child) =>
      child instanceof XmlElement ? simplify(child, lineAt, depth + 1) : [],
    ),
    content: { text: text.join(""), line: lineAt(texts[0]?.start ?? element.start) },
  };
}

/** The root element. No entity is expanded but XML's own five, and nothing outside the text is read. */
export function parseDocument(given: string): Element {
  if (given.length > MAX_LENGTH) throw new ProfileXmlError(1, `the file has more than ${MAX_LENGTH} characters`);
  // Without its declaration, a file may start with blank lines.
  const text = given
    .replace(/\r\n?/g, "\n")
    .replace(/^\s*(<\?xml\s[^>]*>)?/, (start) => "\n".repeat(countLines(start)));
  const lineAt = lineFinder(text);
  const entity = text.indexOf("<!ENTITY");
  if (entity >= 0) throw new ProfileXmlError(lineAt(entity), "entities cannot be declared in a profile file");
  try {
    const { root } = parseXml(text, { includeOffsets: true, preserveCdata: true, preserveComments: true });
    if (!root) throw new ProfileXmlError(1, "the file has no element");
    return simplify(root, lineAt, 1);
  } catch (error) {
    if (error instanceof RangeError) throw new ProfileXmlError(1, `elements are nested more than ${MAX_DEPTH} deep`);
    if (!(error instanceof XmlError)) throw error;
    throw new ProfileXmlError(error.line, `not valid XML: ${error.message.replace(/ \(line \d[\s\S]*/, "")}`);
  }
}

const escapeText = (text: string): string =>
  text.replace(/[&<>]/g, (sign) => ({ "&": "&amp;", "<": "&lt;" })[sign] ?? "&gt;");

/** The lines of an element that holds text, or other lines. */
export function tag(name: string, content: string | number | boolean | readonly string[], attributes = ""): string[] {
  const open = `<${name}${attributes && ` ${attributes}`}`;
  if (typeof content === "object") return [`${open}>`, ...content.map((line) => `    ${line}`), `</${name}>`];
  return [content === "" ? `${open}/>` : `${open}>${escapeText(String(content))}</${name}>`];
}
