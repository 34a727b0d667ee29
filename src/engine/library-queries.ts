// What the library's documents do to filter and sort records, and to search fields.
import type { Document, Value } from './api';
import { checkString, checkStringOption, refuseArgument } from './arguments';
import type { Tree } from './document/piece';
import { ignoreProgress } from './io/progress';
import { yieldToEvents } from './io/yielding';
import { fieldHits } from './jobs/field-search';
import { remarkOnFit } from './jobs/layout-checks';
import { type Placement, withFieldName } from './jobs/layout-queries';
import { fromMarkedJson, markedJsonOf } from './jobs/plain-values';
import { OWN_REPEATS } from './jobs/record-queries';
import type { RecordQuery } from './jobs/record-scan';
import { checkWhole, scanOf } from './jobs/record-selection';
import { InputError, quote } from './values/input-error';

type Warn = (message: string) => void;

/** JSON never holds this character as it is. */
const SEPARATOR = '\0';

/** An option that is misspelt would let every record through. */
function checkOptions(options: unknown, names: string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuseArgument('options', `an object, such as { ${names.join(', ')} }`, options);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no option ${quote(unknown)}. Use ${names.map(quote).join(' or ')}.`);
}

export function checkedQuery(options: RecordQuery): RecordQuery {
  checkOptions(options, ['where', 'sort']);
  const { where, sort } = options;
  checkStringOption('where', where);
  checkStringOption('sort', sort);
  return { where, sort };
}

export async function* queriedValues(
  tree: Tree,
  placement: Placement,
  query: RecordQuery,
  warn: Warn,
): AsyncGenerator<Value> {
  try {
    const scan = scanOf(tree, { placement, path: OWN_REPEATS, query }, ignoreProgress);
    checkWhole(scan);
    for await (const chunk of scan.chunks((out) => out.text(markedJsonOf(scan.record) + SEPARATOR))) {
      for (const text of new TextDecoder().decode(chunk).split(SEPARATOR).slice(0, -1))
        yield fromMarkedJson(text);
      await yieldToEvents();
    }
    for (const remark of [...scan.remarks, remarkOnFit(tree, placement, OWN_REPEATS)])
      if (remark) warn(remark);
  } catch (error) {
    throw withFieldName(error);
  }
}

export async function* foundFields(
  tree: Tree,
  placement: Placement,
  wanted: string,
  options: { records?: boolean },
  warn: Warn,
): ReturnType<Document['findFields']> {
  checkString('text', wanted);
  checkOptions(options, ['records']);
  const { records: repeats = false } = options;
  if (typeof repeats !== 'boolean') refuseArgument('option “records”', 'true or false', repeats);
  for (const { hits } of fieldHits(tree, { placement: { ...placement, repeats }, text: wanted }, warn)) {
    for (const { name, start, size = 0, text } of hits)
      yield { path: name, offset: start, length: size, text };
    await yieldToEvents();
  }
}
