// How every package turns a user's file into text.

/** What to tell the user of a line that `findMisreadLines` gives. */
export const MISREAD_LINE = "this line is not UTF-8, and makes no sense as Windows-1252; save it as UTF-8";

const XML_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i;
const NEITHER_ASCII_NOR_PUNCTUATION = /[^\0-\x7f\xa0«»“”„‘’–—…°€£©®™·§]{3}/;
const SIGN_IN_A_WORD = /[\x80-\x9f]|[¤¥¦¨¬¯±³¶¸¹¼¾ƒ†‡ˆ‰˜]\p{L}|\p{L}[¡¿¤¥¦¨¬¯¶¸¹¼¾†‡ˆ‰˜]/u;

/**
 * UTF-8 or UTF-16, with or without a byte-order mark, or what an XML declaration names. Any other line counts as
 * Windows-1252. Lines end in `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  const lines = () => guessLines(bytes).map(({ text }) => text);
  return decodeKnown(bytes)?.replace(/\r\n?/g, "\n") ?? lines().join("\n");
}

/** The lines, from 1, that seem to be in another code page, which `decodeText` cannot read. */
export function findMisreadLines(bytes: Uint8Array): number[] {
  if (decodeKnown(bytes) !== undefined) return [];
  return guessLines(bytes).flatMap(({ text, isGuess }, index) =>
    isGuess && (NEITHER_ASCII_NOR_PUNCTUATION.test(text) || SIGN_IN_A_WORD.test(text)) ? index + 1 : [],
  );
}

function decodeKnown(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  // With no mark, UTF-16 shows by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  const declared = XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
  return decodeStrictly(bytes, "utf-8") ?? (declared && decodeStrictly(bytes, declared));
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Without `stream`, Node 20 takes Windows-1252 for Latin-1, which has no € and no curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Line by line, so that one pasted line does not garble the UTF-8 around it. */
function guessLines(bytes: Uint8Array): { text: string; isGuess: boolean }[] {
  const asUtf8 = new TextDecoder().decode(bytes);
  const asWestern = decodeStrictly(bytes, "windows-1252") ?? asUtf8;
  const guesses = asWestern.replace(/^ï»¿/, "").split(/\r\n?|\n/);
  return asUtf8.split(/\r\n?|\n/).map((line, index) => {
    const isGuess = line.includes("\ufffd");
    return { text: isGuess ? (guesses[index] ?? line) : line, isGuess };
  });
}
