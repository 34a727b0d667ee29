// Directives and macros. What is left is the tokens that the parser sees, with each pragma as one token.
import { quote } from '../../values/input-error';
import { Cursor } from './cursor';
import { parseInteger } from './expressions';
import { signed, typed } from './integers';
import type { Macros } from './macros';
import { faultAt, type Token, tokenize } from './tokens';

interface Branch {
  opening: Token;
  isActive: boolean;
  /** An earlier branch was taken, or the whole of it lies in one that was not. */
  isSettled: boolean;
}

const IGNORED = /^(include_next|import|line|warning|ident|sccs|region|endregion|\d+|)$/;
const joined = (tokens: Token[]): string => tokens.map(({ text }) => text).join(' ');

function holds(line: Token[], directive: Token, macros: Macros): boolean {
  const tested: Token[] = [];
  for (const given = new Cursor(line); !given.isDone; ) {
    const token = given.next();
    if (token.text !== 'defined') {
      tested.push(token);
      continue;
    }
    const isBracketed = given.accept('(');
    tested.push({ ...token, kind: 'number', text: String(Number(macros.has(given.next().text))) });
    if (isBracketed) given.expect(')');
  }
  const cursor = new Cursor(macros.expand(tested));
  if (cursor.isDone) throw faultAt(directive, `#${directive.text} needs a condition.`);
  const name = (token: Token) => {
    // A macro of a header that was not read, such as `__has_include(…)`, counts as 0.
    if (cursor.is('(')) cursor.skip();
    return typed(BigInt(token.text === 'true'), signed(64));
  };
  const value = parseInteger(cursor, { widths: [64, 64, 64], name });
  if (!cursor.isDone) cursor.unexpected('The end of the line');
  return value !== 0n;
}

/** `_Pragma("pack(1)")` and Microsoft's `__pragma(pack(1))` are pragmas too. */
function withPragmas(tokens: Token[]): Token[] {
  const result: Token[] = [];
  for (const cursor = new Cursor(tokens); !cursor.isDone; ) {
    const token = cursor.next();
    if (!/^(_Pragma|__pragma)$/.test(token.text) || !cursor.is('(')) {
      result.push(token);
      continue;
    }
    const from = cursor.index + 1;
    cursor.skip();
    const inner = tokens.slice(from, cursor.index - 1);
    result.push({
      ...token,
      kind: 'pragma',
      text: joined(token.text === '_Pragma' ? tokenize(joined(inner).slice(1, -1)) : inner),
    });
  }
  return result;
}

export function preprocess(source: string, macros: Macros): Token[] {
  const tokens = tokenize(source);
  const parts: Token[][] = [];
  const branches: Branch[] = [];
  const isActive = (): boolean => branches.at(-1)?.isActive ?? true;

  function direct(hash: Token, [directive = hash, ...line]: Token[]): void {
    const name = directive === hash ? '' : directive.text;
    const test = (): boolean =>
      name.endsWith('def')
        ? macros.has(line[0]?.text ?? '') !== name.endsWith('ndef')
        : name === 'else' || holds(line, directive, macros);
    if (/^if(n?def)?$/.test(name)) {
      const isTaken = isActive() && test();
      branches.push({ opening: directive, isSettled: isTaken || !isActive(), isActive: isTaken });
    } else if (/^(elif(n?def)?|else|endif)$/.test(name)) {
      const branch = name === 'endif' ? branches.pop() : branches.at(-1);
      if (!branch) throw faultAt(directive, `#${name} has no #if before it.`);
      branch.isActive = name !== 'endif' && !branch.isSettled && test();
      branch.isSettled ||= branch.isActive;
    } else if (isActive()) {
      // Windows sets the packing by including a header.
      const packing =
        name === 'include' && /(?:pshpack(\d+)|poppack) \. h|(?:pshpack(\d+)|poppack)\.h/i.exec(joined(line));
      const pragma = packing
        ? `pack ( ${(packing[1] ?? packing[2]) ? `push , ${packing[1] ?? packing[2]}` : 'pop'} )`
        : name === 'pragma' && joined(line[0]?.text === 'pack' ? macros.expand(line) : line);
      if (pragma) parts.push([{ ...directive, kind: 'pragma', text: pragma }]);
      else if (name === 'define') macros.define(line);
      else if (name === 'undef') macros.remove(line[0]?.text ?? '');
      else if (name === 'error')
        throw faultAt(
          directive,
          `The header refuses this target, or misses a #define: ${quote(joined(line))}.`,
        );
      else if (name !== 'include' && name !== 'pragma' && !IGNORED.test(name))
        throw faultAt(directive, `${quote(`#${name}`)} is not a directive.`);
    }
  }

  const isDirective = (token?: Token): boolean => token?.text === '#' && Boolean(token.startsLine);
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    const first = tokens[from] as Token;
    const endsHere = isDirective(first) ? (token?: Token) => token?.startsLine : isDirective;
    while (to < tokens.length && !endsHere(tokens[to])) to++;
    if (isDirective(first)) direct(first, tokens.slice(from + 1, to));
    else if (isActive()) parts.push(macros.expand(tokens.slice(from, to)));
  }
  const unclosed = branches.pop();
  if (unclosed) throw faultAt(unclosed.opening, `This #${unclosed.opening.text} has no #endif.`);
  return withPragmas(parts.flat());
}
