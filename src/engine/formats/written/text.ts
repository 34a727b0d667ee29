import { formatOffset } from '../../document/address';
import { InputError } from '../../values/input-error';
import { arrayWriter, base64Writer, escapesWriter, hexWriter, pythonWriter } from './code';
import { hexdumpWriter, xxdWriter } from './dumps';
import { TEXT_FORMATS, type TextFormat, type TextOptions } from './options';
import type { Extent, Writer } from './writer';

const indent = '    ';

const WRITERS: Record<TextFormat, (extent: Extent, options: TextOptions) => Writer> = {
  Hex: hexWriter,
  '\\x escapes': escapesWriter,
  Python: pythonWriter,
  C: arrayWriter({ open: (size) => `const unsigned char data[${size}] = {`, close: '};', indent }),
  Rust: arrayWriter({ open: (size) => `const DATA: [u8; ${size}] = [`, close: '];', indent }),
  Go: arrayWriter({ open: () => 'var data = []byte{', close: '}', indent: '\t' }),
  Java: arrayWriter({ open: () => 'byte[] data = {', close: '};', indent, cast: '(byte) ' }),
  'C#': arrayWriter({ open: () => 'byte[] data = {', close: '};', indent }),
  JavaScript: arrayWriter({ open: () => 'const data = new Uint8Array([', close: ']);', indent: '  ' }),
  Base64: () => base64Writer(false),
  'Base64 for URLs': () => base64Writer(true),
  xxd: xxdWriter,
  'hexdump -C': hexdumpWriter,
};

/** `length` is the document's, which a gap at its end makes more than the extent's. */
export function textWriter(extent: Extent, length: number, options: TextOptions): Writer {
  const [{ start = 0, end = 0 } = {}] = extent.segments;
  if (end - start < length && !TEXT_FORMATS[options.format].isAddressed) {
    const where = formatOffset(extent.base, start ? 0 : end);
    throw new InputError(
      `${options.format} cannot show the gap at ${where}. Take one segment, fill the gaps, or write a dump.`,
    );
  }
  return WRITERS[options.format](extent, options);
}
