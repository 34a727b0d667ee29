// Expressions that C allows, but that give other rows than were meant.
import { quote } from '../../values/input-error';
import type { Cursor } from '../c/cursor';
import type { Token } from '../c/tokens';
import type { Expression } from '../model';
import { COMPARISON } from './kinds';

const isJoiner = (text: string): boolean => text === '&&' || text === '||';

/** What stands between two of `&&`, `||` and the like, without what is in brackets. */
function clausesOf(tokens: readonly Token[]): Token[][] {
  const clauses: Token[][] = [];
  const around: Token[][] = [];
  let clause: Token[] = [];
  for (const token of tokens) {
    if (token.kind !== 'mark') continue;
    const { text } = token;
    if (text === '(' || text === '[') {
      around.push(clause);
      clause = [];
    } else if (/^([)\]?:,]|&&|\|\|)$/.test(text)) {
      clauses.push(clause);
      clause = text === ')' || text === ']' ? (around.pop() ?? []) : [];
    } else clause.push(token);
  }
  return [...clauses, clause];
}

/** `a & 1 == 0` is `a & (1 == 0)`. It takes the tokens to see that, since constants are worked out as they are read. */
export function checkPrecedence(cursor: Cursor): void {
  for (const clause of clausesOf(cursor.tokens)) {
    const bitwise = clause.filter(({ text }) => /^[&|^]$/.test(text));
    const comparisons = clause.filter(({ text }) => COMPARISON.test(text));
    const [first] = bitwise;
    if (first && comparisons.length > 0 && comparisons.length <= bitwise.length)
      cursor.fail(
        `A comparison is worked out before ${first.text}. Add brackets, as in (a ${first.text} 1) == 0, or join conditions with && or ||.`,
        first,
      );
  }
}

function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'binary') return [expression.left, expression.right];
  if (expression.kind === 'choice') return [expression.when, expression.yes, expression.no];
  return 'of' in expression && expression.kind !== 'size' ? [expression.of] : [];
}

/** `a == 1 || 2` and `a == (1 || 2)`. `expressions` are all that the tokens gave, with those of indexes. */
export function checkJoiners(cursor: Cursor, expressions: Expression[]): void {
  const tokens = cursor.tokens.filter(({ kind, text }) => kind === 'mark' && isJoiner(text));
  const refuse = (token?: Token): never =>
    cursor.fail(
      `Each side of ${token?.text} needs a field. Repeat it, as in ${token?.text === '&&' ? 'a != 1 && a != 2' : 'a == 1 || a == 2'}.`,
      token,
    );
  let seen = 0;
  function visit(expression: Expression): void {
    const parts = partsOf(expression);
    const isJoined = expression.kind === 'binary' && isJoiner(expression.operator);
    for (const [i, part] of parts.entries()) {
      if (isJoined && i === 1) {
        if (parts.some(({ kind }) => kind === 'constant')) refuse(tokens[seen]);
        seen++;
      }
      visit(part);
    }
  }
  expressions.forEach(visit);
  // One between two constants has left no trace.
  if (seen < tokens.length) refuse(tokens[seen]);
}

/** For a filter or a term of a sort. */
export function refuseConstant(cursor: Cursor, expression: Expression, token?: Token): void {
  if (expression.kind !== 'constant') return;
  const subject = typeof expression.value === 'string' ? `The text ${quote(expression.value)}` : 'This';
  cursor.fail(`${subject} is the same in every record. Write a field’s name, without quotes.`, token);
}
