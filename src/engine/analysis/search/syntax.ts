// Reads an expression over bytes, and writes it as one over the characters that stand for them.
import { type AST, RegExpParser, RegExpSyntaxError, visitRegExpAST } from '@eslint-community/regexpp';
import { InputError, quote } from '../../values/input-error';
import { SEARCH_AS_TEXT } from './query';

/** Bytes from 80 up become private-use characters, so that they have no case and none counts as a space. */
export const CODES = Uint16Array.from({ length: 256 }, (_, byte) => (byte < 128 ? byte : 0xe000 + byte));
const MAX_EXPRESSION = 2000;
const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const LETTERS = CAPITALS.flatMap((capital) => [capital, capital.toLowerCase()]);

function parse(text: string): AST.Pattern {
  if (!text) throw new InputError('Enter something to find.');
  if (text.length > MAX_EXPRESSION)
    throw new InputError('A regular expression can have at most 2,000 characters.');
  try {
    return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(text);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const cause = error.message.slice(error.message.lastIndexOf('/: ') + 3);
    // The parser has passed what it complains of, unless that is a bracket.
    throw new InputError(
      `${cause}.`,
      Math.min(error.index - Number(!/^Un(term|matched)/.test(cause)), text.length),
    );
  }
}

/** The name of each group in turn, or `null` for one that has none. */
export function groupsIn(text: string): (string | null)[] {
  const names: (string | null)[] = [];
  visitRegExpAST(parse(text), { onCapturingGroupEnter: ({ name }) => void names.push(name) });
  return names;
}

function refuse({ raw, start }: AST.Node, why: string): never {
  throw new InputError(`${quote(raw)} ${why}`, start, raw.length);
}

function writeByte(node: AST.Character): string {
  const { raw, value } = node;
  if (value > 255 || /[^\0-\x7f]/.test(raw))
    refuse(node, `is not one byte. Write bytes as \\xC3\\xA9, or ${SEARCH_AS_TEXT}.`);
  if (raw === '\\x') refuse(node, 'needs two hex digits.');
  if (raw === '\\' || (/^\\[a-z\d]$/i.test(raw) && value === raw.charCodeAt(1)))
    refuse(node, 'is not an escape here.');
  return `\\u${(CODES[value] as number).toString(16).padStart(4, '0')}`;
}

const isNumber = ({ raw }: AST.Character): boolean => /^\\[xu\d]/.test(raw);

/** The other case of each letter from `min` to `max`. Bytes that are given by number have no case. */
function otherCases(min: AST.Character, max: AST.Character): string {
  if (isNumber(min) || isNumber(max)) return '';
  return LETTERS.filter((letter) => {
    const other = letter.charCodeAt(0) ^ 32;
    return other >= min.value && other <= max.value;
  }).join('');
}

/** Writes a member of a class. */
function writeMember(node: AST.Node, matchCase: boolean): string {
  if (node.type === 'Character') return writeByte(node) + (matchCase ? '' : otherCases(node, node));
  if (node.type !== 'CharacterClassRange') return node.raw;
  const { min, max } = node;
  return `${writeByte(min)}-${writeByte(max)}${matchCase ? '' : otherCases(min, max)}`;
}

/** A part of the expression that matches one byte, and how it is written for the engine. */
interface Atom {
  node: AST.Node;
  source: string;
}

/** For each letter, how many of its two cases the atom matches. */
function casesMatched({ source }: Atom): number[] {
  const atom = new RegExp(source);
  return CAPITALS.map((capital) => Number(atom.test(capital)) + Number(atom.test(capital.toLowerCase())));
}

/** Only the `i` flag makes a reference ignore case, and it can be used only if no atom tells the cases apart. */
function flagForReferences(references: AST.Backreference[], atoms: Atom[]): string {
  const needy = references.find(({ resolved }) =>
    [resolved]
      .flat()
      .flatMap(({ start, end }) => atoms.filter(({ node }) => node.start > start && node.end < end))
      .some((atom) => casesMatched(atom).includes(2)),
  );
  if (!needy) return '';
  const exact = atoms.find((atom) => casesMatched(atom).includes(1));
  if (exact)
    refuse(
      needy,
      `cannot ignore case while ${quote(exact.node.raw)} matches one case only. Make the search case-sensitive.`,
    );
  return 'i';
}

export interface Translated {
  source: string;
  flags: string;
}

/** The `i` flag would give `\x41` a case too, so each letter is written in both of its cases instead. */
export function translate(text: string, matchCase: boolean): Translated {
  const atoms: Atom[] = [];
  const references: AST.Backreference[] = [];
  const writeClass = (members: readonly AST.Node[], isNegated = false): string =>
    `[${isNegated ? '^' : ''}${members.map((member) => writeMember(member, matchCase)).join('')}]`;
  function addAtom(node: AST.Node, source: string): void {
    if (!node.parent?.type.startsWith('CharacterClass')) atoms.push({ node, source });
  }
  visitRegExpAST(parse(text), {
    onCharacterEnter: (node) => addAtom(node, writeClass([node])),
    onCharacterSetEnter: (node) => addAtom(node, node.raw),
    onCharacterClassEnter: (node) => addAtom(node, writeClass(node.elements, node.negate)),
    onBackreferenceEnter: (node) => void references.push(node),
  });
  let source = '';
  let done = 0;
  for (const atom of atoms) {
    source += text.slice(done, atom.node.start) + atom.source;
    done = atom.node.end;
  }
  return {
    source: source + text.slice(done),
    flags: `s${matchCase ? '' : flagForReferences(references, atoms)}`,
  };
}
