/** From the bytes of a file, as people save it, to its text. */
import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'iso-8859-1';

/** Without the byte order mark. Bytes that are in no Unicode encoding are read as ISO-8859-1. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = detectEncoding(bytes)): string {
  return decode(Buffer.from(bytes), encoding).replace(/^\uFEFF+/, '');
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  // Without a mark, the zero bytes around a first ASCII character tell, as they do in YAML.
  if (a === 0 && b === 0 && (c === 0xfe || c === 0)) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return 'utf-32le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return isUtf8(bytes) ? 'utf-8' : 'iso-8859-1';
}

function decode(buffer: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return buffer.toString('utf8');
  if (encoding === 'iso-8859-1') return buffer.toString('latin1');
  if (encoding === 'utf-16le') return buffer.toString('utf16le');
  if (encoding === 'utf-16be')
    return buffer
      .subarray(0, buffer.length & ~1)
      .swap16()
      .toString('utf16le');
  let text = '';
  for (let at = 0; at + 4 <= buffer.length; at += 4) {
    const point = encoding === 'utf-32le' ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
