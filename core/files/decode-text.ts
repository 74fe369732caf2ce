import { isUtf8 } from 'node:buffer';

/** Turns blocks of bytes into text; a call with no block flushes what is left. */
type Decoder = (block?: Buffer) => string;

/** A byte-order mark, or the zero bytes that UTF-16 puts beside ASCII. */
function utf16Encoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeroAt = (parity: number): boolean =>
    head.length >= 4 &&
    head.subarray(0, 32).every((byte, i) => (byte === 0) === (i % 2 === parity));
  return zeroAt(1) ? 'utf-16le' : zeroAt(0) ? 'utf-16be' : undefined;
}

/** A line that is not valid UTF-8 is Latin-1. */
function decodeLines(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const decodeLine = (line: string): string => {
    const raw = Buffer.from(line, 'latin1');
    return isUtf8(raw) ? raw.toString('utf8') : line;
  };
  return bytes.toString('latin1').split('\n').map(decodeLine).join('\n');
}

function eightBitDecoder(): Decoder {
  let rest: Buffer = Buffer.alloc(0);
  return (block) => {
    const bytes = block && rest.length > 0 ? Buffer.concat([rest, block]) : (block ?? rest);
    // Hold back a trailing run of high bytes: it may be the start of a character.
    let end = bytes.length;
    while (block && end > 0 && bytes[end - 1] >= 0x80) end--;
    if (end === 0) end = bytes.length;
    rest = Buffer.from(bytes.subarray(end));
    return decodeLines(bytes.subarray(0, end));
  };
}

/** A decoder for the file that starts with `head`. It drops the byte-order mark and gives `\n` for any line end. */
export function textDecoder(head: Uint8Array): Decoder {
  const wide = utf16Encoding(head);
  const utf16 = wide && new TextDecoder(wide);
  const decode: Decoder = utf16
    ? (block) => utf16.decode(block, { stream: !!block })
    : eightBitDecoder();
  let first = true;
  let afterReturn = false;
  return (block) => {
    let text = decode(block);
    if (text === '') return text;
    if ((first && text[0] === '\ufeff') || (afterReturn && text[0] === '\n')) text = text.slice(1);
    first = false;
    afterReturn = text.endsWith('\r');
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  };
}
