// Bytes as text in an encoding.

import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { decodeStepText, hasStepEscapes } from '../formats/step-text';
import type { Progress } from '../io/progress';
import { readerOf } from '../io/random-access';
import { scan } from '../io/scan';
import { decodeIn } from '../values/any-encoding';
import {
  type DecodedText,
  decodeText,
  type EncodingName,
  isUtf8Text,
  recogniseUnicode,
  type TextEncoding,
} from '../values/encodings';
import { InputError } from '../values/input-error';

export interface Decoding {
  encoding: TextEncoding;
  /** Decode the escapes of IFC and STEP strings too. */
  step: boolean;
}

const MAX_SHOWN = 1 << 14;
/** The longest line that is held back so that no escape in it is cut in two. */
const MAX_LINE = 1 << 24;

export interface ShownText extends DecodedText {
  /** The encoding that the bytes look like. */
  recognised?: EncodingName;
  hasStepEscapes: boolean;
  stepFault?: string;
}

export function showText(tree: Tree, { encoding, step }: Decoding): ShownText {
  const bytes = readerOf(tree).read(0, MAX_SHOWN);
  const decoded = decodeIn(bytes, encoding, bytes.length === MAX_SHOWN && lengthOf(tree) > MAX_SHOWN);
  const shown: ShownText = {
    ...decoded,
    recognised: recogniseUnicode(bytes),
    hasStepEscapes: hasStepEscapes(decoded.text),
  };
  if (!step) return shown;
  shown.text = decodeStepText(decoded.text, (escaped, message) => {
    shown.stepFault ??= message;
    return escaped;
  });
  return shown;
}

/** One byte can be hundreds of characters by a table, so few are decoded at a time. */
const TABLE_PART = 1 << 16;

async function* partsOf(blocks: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array> {
  for await (const block of blocks)
    for (let at = 0; at < block.length; at += size) yield block.subarray(at, at + size);
}

/** The whole of a tree with no gaps, as UTF-8. */
export async function* decodedChunks(
  tree: Tree,
  { encoding, step }: Decoding,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  if (tree?.missing) throw new InputError('Text cannot show a gap. Select one segment, or fill the gaps.');
  const encoder = new TextEncoder();
  let [carried, line, done] = [new Uint8Array(0), '', 0];
  for await (const block of partsOf(
    scan(tree),
    typeof encoding === 'string' ? Number.POSITIVE_INFINITY : TABLE_PART,
  )) {
    const bytes = new Uint8Array(carried.length + block.length);
    bytes.set(carried);
    bytes.set(block, carried.length);
    const isFirst = done === 0;
    done += block.length;
    const hasMore = done < lengthOf(tree);
    const decoded = decodeIn(bytes, encoding, hasMore);
    carried = bytes.slice(decoded.size);
    const text = line + (isFirst ? decoded.text.replace(/^\ufeff/, '') : decoded.text);
    const end = step && hasMore ? text.lastIndexOf('\n') + 1 : text.length;
    line = text.slice(end);
    if (line.length > MAX_LINE)
      throw new InputError('STEP escapes are decoded in lines of up to 16 Mi characters.');
    progress(done / lengthOf(tree));
    yield encoder.encode(step ? decodeStepText(text.slice(0, end), (escaped) => escaped) : text);
  }
}

/** The wide encoding that a document starts in, and its first words. */
export function recogniseText(tree: Tree): { encoding: EncodingName; start: string } | undefined {
  const bytes = readerOf(tree).read(0, 2048);
  const encoding = recogniseUnicode(bytes) ?? (isUtf8Text(bytes) ? 'UTF-8' : undefined);
  return (
    encoding && { encoding, start: decodeText(bytes, encoding).text.replace(/^\ufeff|[\0\r\n].*/gs, '') }
  );
}
