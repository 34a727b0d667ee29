// Turns a header that has been read into the plain data of `contents.ts`.
import type { Fault, InputError } from '../../values/input-error';
import type { LayoutSource } from '../source';
import type { HeaderContents, ListedStruct, StructFault, Switch } from './contents';
import { type Header, type Struct, structNamed } from './header';
import { MissingError } from './missing';
import type { Guess } from './token-annotations';

export const asFault = ({ message, at, length }: Guess): Fault => ({ message, at, length });

export function faultOf(error: InputError): StructFault {
  const { message, at, length } = error;
  return { message, at, length, ...(error instanceof MissingError && { missing: error.missing }) };
}

export function listed({ shortName, token, definition }: Struct): ListedStruct {
  const { fault, isVariable, size, guesses = [] } = definition;
  return {
    name: shortName,
    file: token.file,
    size: fault || isVariable ? undefined : size,
    fault: fault && faultOf(fault),
    guesses: fault ? [] : guesses.map(asFault),
  };
}

function hiddenIn(header: Header): ListedStruct[] {
  const byName = new Map<string, ListedStruct>();
  for (const {
    names: [name = ''],
    token,
    openedBy,
  } of header.context.preprocessed.hidden)
    if (!byName.has(name) && !structNamed(header, name))
      byName.set(name, { name, file: token.file, guesses: [], hiddenBy: [...openedBy.keys()] });
  return [...byName.values()];
}

/** Those that matter to a struct come first. */
function switchesOf(
  { defines = [] }: LayoutSource,
  { context, structs }: Header,
  hidden: ListedStruct[],
): Switch[] {
  const all = new Map<string, Switch>();
  const add = (name: string, value: string, isOn: boolean): void => {
    if (!all.has(name)) all.set(name, { name, value, isOn, hides: [], changes: [] });
  };
  for (const define of defines) add(define.replace(/=.*/s, ''), define.replace(/^[^=]*=?/, ''), true);
  for (const [name, value] of context.preprocessed.switches) add(name, String(value), false);
  for (const { name, hiddenBy = [] } of hidden)
    for (const macro of hiddenBy) all.get(macro)?.hides.push(name);
  for (const { shortName, definition } of structs.filter(({ name }) => name)) {
    for (const macro of new Set(definition.guesses?.flatMap(({ switches = [] }) => switches))) {
      add(macro, String(context.system?.switches.get(macro) ?? 1), false);
      all.get(macro)?.changes.push(shortName);
    }
  }
  const matters = ({ hides, changes, isOn }: Switch): number =>
    Number(isOn || hides.length + changes.length > 0);
  return [...all.values()].sort((a, b) => matters(b) - matters(a) || a.name.localeCompare(b.name));
}

export function contentsOf(source: LayoutSource, header: Header): HeaderContents {
  const hidden = hiddenIn(header);
  const visible = new Map(
    header.structs.filter(({ name }) => name).map((struct) => [struct.shortName, listed(struct)]),
  );
  return {
    structs: [...visible.values(), ...hidden],
    switches: switchesOf(source, header, hidden),
    missingIncludes: [...header.context.preprocessed.missingIncludes],
  };
}
