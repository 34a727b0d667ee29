// What `import { … } from 'nybble'` gives. Whatever is exported here is promised for good, so add little.
import './host';
import type { ConvertOptions, Document, Format, Layout, WarningOptions } from '../../engine/api';
import {
  checkLayoutChoices,
  checkListOption,
  checkString,
  checkStringOption,
  refuseArgument,
} from '../../engine/arguments';
import { extensionOf } from '../../engine/formats/file-names';
import { checkedSource, copyOf, EngineDocument } from '../../engine/index';
import { formatNamed, formatOfPath, isBinaryFormat, ownFormatOf } from '../../engine/jobs/conversions';
import { CODE_LANGUAGES, codeIn } from '../../engine/jobs/layout-tools';
import { type OpenedFile, rawContent } from '../../engine/jobs/opening';
import { openRecognised, openText } from '../../engine/jobs/opening-whole';
import { InputError } from '../../engine/values/input-error';
import { openDiskFile } from './disk-file';
import { readLayoutFile, withNeededFiles } from './layout-files';
import { isTerminalAt } from './paths';
import { writeWholeFile } from './write-file';

export type {
  ArrayGuess,
  ConvertOptions,
  Difference,
  Document,
  FieldDifference,
  Format,
  Frame,
  Layout,
  Narrowing,
  NarrowOptions,
  Value,
  ValueReading,
  WarningOptions,
} from '../../engine/api';

const printWarning = (message: string): void => process.emitWarning(message, 'NybbleWarning');

function documentOf(
  opened: OpenedFile,
  { onWarning = printWarning }: WarningOptions,
  close = async () => {},
): Document {
  for (const warning of opened.warnings ?? []) onWarning(warning);
  return new EngineDocument(opened, { onWarning, close });
}

/**
 * Opens a file of any size, and reads from it only what is asked for. Firmware, such as Intel HEX or UF2, opens as the
 * image that it describes, unless `raw`. `image` is part of the name of one of its images.
 */
export async function open(
  path: string,
  options: WarningOptions & { raw?: boolean; image?: string } = {},
): Promise<Document> {
  checkString('path', path);
  checkStringOption('image', options.image);
  const file = await openDiskFile(path);
  try {
    const opened = options.raw
      ? rawContent(file, path)
      : await openRecognised(file, path, { image: options.image });
    return documentOf(opened, options, () => file.close());
  } catch (error) {
    await file.close();
    throw error;
  }
}

/** A document of a copy of these bytes. */
export function fromBytes(bytes: Uint8Array, options: WarningOptions = {}): Document {
  return documentOf({ content: { tree: copyOf(bytes), base: 0n }, files: new Set() }, options);
}

/** Reads a dump, a log, an array in code or the like, as the page reads a paste. `reading` names another than the likeliest. */
export async function fromText(
  text: string,
  options: WarningOptions & { reading?: string } = {},
): Promise<Document> {
  checkString('text', text);
  checkStringOption('reading', options.reading);
  return documentOf(await openText(text, 'the text', options.reading), options);
}

/** Reads a `.h`, `.ksy` or `.struct` file with what it includes or imports, which is looked for in `include` too. */
export async function readLayout(
  path: string,
  options: Omit<Layout, 'text'> & { include?: string[] } = {},
): Promise<Layout> {
  const { include, ...choices } = options;
  checkString('path', path);
  checkListOption('include', include);
  checkLayoutChoices(choices);
  return withNeededFiles({ ...(await readLayoutFile(path)), ...choices }, include);
}

/** The source of a program that reads the layout. */
export async function generateCode(
  layout: string | Layout,
  language: 'python' | 'numpy' | 'typescript' | 'c',
  { onWarning = printWarning }: WarningOptions = {},
): Promise<string> {
  if (!CODE_LANGUAGES.includes(language))
    refuseArgument('language', `one of ${CODE_LANGUAGES.join(', ')}`, language);
  const { code, notes = [] } = codeIn(await checkedSource(layout, onWarning), language);
  for (const note of notes) onWarning(note);
  return code;
}

/**
 * Writes a document in `format`, or else in the one that the path's extension names, or else in its own. A file that exists
 * is replaced only with `force`, and only once the new one is complete. It may be the document's own file.
 */
export async function save(
  document: Document,
  path: string,
  options: ConvertOptions & { format?: Format; force?: boolean } = {},
): Promise<void> {
  if (!(document instanceof EngineDocument))
    refuseArgument('document', 'one that this library made', document);
  checkString('path', path);
  const { opened } = document;
  const format = options.format ?? formatOfPath(path, opened) ?? ownFormatOf(opened);
  const chunks = document.chunksIn(format, options, extensionOf(path));
  if (isBinaryFormat(formatNamed(format)) && isTerminalAt(path))
    throw new InputError('Binary is not written to a terminal. Write it to a file or a pipe.');
  await writeWholeFile(path, chunks, {
    force: options.force === true,
    hint: 'Pass { force: true } to replace it.',
  });
}
