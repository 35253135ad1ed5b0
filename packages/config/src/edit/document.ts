import { createScanner, type Node, stripComments } from "jsonc-parser";
import { parseJson } from "../native/json.js";

export interface Token {
  readonly text: string;
  readonly offset: number;
  readonly end: number;
}

export const endOf = ({ offset, length }: Node): number => offset + length;
export const isComment = ({ text }: Token): boolean => text.startsWith("/");
export const isLineComment = ({ text }: Token): boolean => text.startsWith("//");

/** Whether a file holds comments at most. */
export function isBlank(text: string): boolean {
  return stripComments(text).trim() === "";
}

/** The text of a JSON file with comments, and what an edit must know of its layout. */
export class Document {
  readonly root: Node;

  /** Throws a `ConfigError` for a syntax error. */
  constructor(readonly text: string) {
    this.root = parseJson({ file: "config", text: text.replace(/^\ufeff/, " ") }).root;
  }

  get eol(): string {
    return this.text.includes("\r\n") ? "\r\n" : "\n";
  }

  /** One level of indentation. */
  get step(): string {
    return /^[ \t]+(?=["{])/m.exec(this.text)?.[0] ?? "  ";
  }

  get isOneLine(): boolean {
    return !this.breaksBetween(this.root.offset, endOf(this.root));
  }

  breaksBetween(from: number, to: number): boolean {
    return this.text.slice(from, to).includes("\n");
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** Of the line that holds this offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  startsLine(offset: number): boolean {
    return this.text.slice(this.lineStart(offset), offset).trim() === "";
  }

  /** All but white space. */
  tokens(from: number, to: number): Token[] {
    const scanner = createScanner(this.text.slice(from, to).replaceAll("\u00a0", " "));
    const tokens: Token[] = [];
    while (scanner.getPosition() < to - from) {
      scanner.scan();
      const [offset, end] = [from + scanner.getTokenOffset(), from + scanner.getPosition()];
      const text = this.text.slice(offset, end);
      if (text.trim() !== "") tokens.push({ text, offset, end });
    }
    return tokens;
  }

  /** The commas and comments before a container's member of this index, or before its closing bracket. */
  gapBefore(container: Node, index: number): Token[] {
    const [previous, next] = [container.children?.[index - 1], container.children?.[index]];
    return this.tokens(previous ? endOf(previous) : container.offset + 1, next?.offset ?? endOf(container) - 1);
  }
}
