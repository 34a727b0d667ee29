// Reading the headers that a user has dropped, to see what each defines and includes.
import { textOfFile } from '../formats/text-file';
import { type Progress, throttled } from '../io/progress';
import { findAmong, MAX_INCLUDED, withIncludes } from '../layout/c/preprocessor/gathering';
import { definesStruct, type LayoutSource } from '../layout/source';
import { InputError, messageOf, type Outcome, quote } from '../values/input-error';
import { formatSize } from '../values/quantity';

export interface HeaderFile {
  path: string;
  file: File;
}

export interface SurveyedHeader {
  path: string;
  definesStruct: boolean;
  /** Another of the files includes it. */
  isIncluded: boolean;
  /** The names that stand at its braces, for finding a struct. It is not parsed yet, so some may be wrong. */
  names: string[];
}

const NAME_AT_BRACE = /\b(?:struct|union|class)\s+(\w+)\s*\{|^\}(?:\s*\w+(?=\s+\w))?\s*(\w+)\s*[;,]/gm;

async function textOf({ path, file }: HeaderFile): Promise<string> {
  if (file.size > MAX_INCLUDED)
    throw new InputError(
      `A header’s includes hold at most ${formatSize(MAX_INCLUDED)}, and ${quote(path)} has more.`,
    );
  const bytes = await file.arrayBuffer().catch((error: unknown) => {
    throw new InputError(
      `${quote(path)} cannot be read. If it has changed, add it again. ${messageOf(error)}`,
    );
  });
  return textOfFile(new Uint8Array(bytes)).replace(/\r\n?/g, '\n');
}

export async function gatherIncludes(
  source: LayoutSource,
  files: HeaderFile[],
): Promise<Outcome<LayoutSource>> {
  const byPath = new Map(files.map((each) => [each.path, each]));
  const read = (path: string): Promise<string> => textOf(byPath.get(path) as HeaderFile);
  try {
    return { value: await withIncludes(source, { paths: [...byPath.keys()], read }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: { message: error.message } };
  }
}

/** Of files that include each other, the first counts as not included. */
export async function surveyHeaders(
  files: HeaderFile[],
  progress: Progress = () => {},
): Promise<SurveyedHeader[]> {
  const report = throttled(progress);
  const includedBy = findAmong(files.map(({ path }) => path));
  const included = new Set<string>();
  const surveyed: Omit<SurveyedHeader, 'isIncluded'>[] = [];
  const includes = new Map<string, string[]>();
  for (const [i, each] of files.entries()) {
    const { path } = each;
    const text = await textOf(each).catch(() => '');
    const own = includedBy(path, text);
    includes.set(path, own);
    for (const other of own) if (!includes.get(other)?.includes(path)) included.add(other);
    const names = [...text.matchAll(NAME_AT_BRACE)].map(([, tag, alias]) => tag ?? alias ?? '');
    surveyed.push({ path, definesStruct: definesStruct(text), names: [...new Set(names)] });
    report(i / files.length);
  }
  return surveyed.map((header) => ({ ...header, isIncluded: included.has(header.path) }));
}
