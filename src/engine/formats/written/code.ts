// Bytes as hex, Base64, and literals in source code.
import { bytesLiteral } from '../../values/escapes';
import { BASE64 } from '../pasted/base64';
import type { TextOptions } from './options';
import { type Extent, LOWER, sizeOfExtent, UPPER, type Writer } from './writer';

const LONG_ROW = 3 << 10;
const PER_LINE = 12;
const digitsOf = ({ upper }: TextOptions): Uint8Array => (upper ? UPPER : LOWER);

export function hexWriter(extent: Extent, options: TextOptions): Writer {
  const { every, fromRight } = options;
  const [digits, separator] = [
    digitsOf(options),
    options.separator.replaceAll('\\n', '\n').replaceAll('\\t', '\t'),
  ];
  const phase = fromRight ? sizeOfExtent(extent) % every : 0;
  let next = phase || every;
  return {
    rowLength: () => LONG_ROW,
    row(out, bytes, offset) {
      for (let i = 0; i < bytes.length; i++) {
        if (offset + i === next) {
          out.text(separator);
          next += every;
        }
        out.hex(bytes[i] as number, digits);
      }
    },
  };
}

export function escapesWriter(_: Extent, options: TextOptions): Writer {
  const digits = digitsOf(options);
  return {
    rowLength: () => LONG_ROW,
    row(out, bytes) {
      for (let i = 0; i < bytes.length; i++) {
        out.text('\\x');
        out.hex(bytes[i] as number, digits);
      }
    },
  };
}

export function pythonWriter(): Writer {
  const written = Array.from({ length: 256 }, (_, byte) => bytesLiteral(Uint8Array.of(byte)).slice(2, -1));
  return {
    head: (out) => out.text("b'"),
    rowLength: () => LONG_ROW,
    row(out, bytes) {
      for (let i = 0; i < bytes.length; i++) out.text(written[bytes[i] as number] as string);
    },
    tail: (out) => out.text("'"),
  };
}

interface ArrayStyle {
  open(size: number): string;
  close: string;
  indent: string;
  /** Goes before a byte above 0x7F, in a language whose bytes are signed. */
  cast?: string;
}

export function arrayWriter({ open, close, indent, cast = '' }: ArrayStyle) {
  return (extent: Extent, options: TextOptions): Writer => ({
    head: (out) => out.text(`${open(sizeOfExtent(extent))}\n`),
    rowLength: () => (cast ? 8 : PER_LINE),
    row(out, bytes) {
      for (let i = 0; i < bytes.length; i++) {
        const byte = bytes[i] as number;
        out.text(i ? ', ' : indent);
        if (byte > 0x7f) out.text(cast);
        out.text('0x');
        out.hex(byte, digitsOf(options));
      }
      out.text(',\n');
    },
    tail: (out) => out.text(`${close}\n`),
  });
}

export function base64Writer(isForUrls: boolean): Writer {
  const codes = new TextEncoder().encode(isForUrls ? BASE64.replace('+/', '-_') : BASE64);
  return {
    rowLength: () => LONG_ROW,
    row(out, bytes) {
      const buffer = out.reserve(2 * bytes.length + 4);
      for (let i = 0; i < bytes.length; i += 3) {
        const bits = ((bytes[i] as number) << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
        const count = Math.min(3, bytes.length - i) + 1;
        for (let j = 0; j < count; j++) buffer[out.length++] = codes[(bits >> (18 - 6 * j)) & 63] as number;
        if (count < 4 && !isForUrls) out.text('='.repeat(4 - count));
      }
    },
  };
}
