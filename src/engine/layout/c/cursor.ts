import { quote } from '../../values/input-error';
import { faultAt, type Token } from './tokens';

const MAX_NESTING = 64;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const ANGLES = new Map(Object.entries({ '<': 1, '>': -1, '>>': -2 }));

/** A place in a list of tokens. */
export class Cursor {
  index = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(readonly tokens: readonly Token[]) {
    const { at = 0, length = 0 } = tokens.at(-1) ?? {};
    this.end = { kind: 'end', text: '', at, length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.end;
  }

  get isDone(): boolean {
    return this.index >= this.tokens.length;
  }

  is(...texts: string[]): boolean {
    return texts.every((text, i) => this.peek(i).text === text);
  }

  accept(...texts: string[]): boolean {
    const found = this.is(...texts);
    if (found) this.index += texts.length;
    return found;
  }

  fail(message: string, token = this.peek()): never {
    throw faultAt(token, message);
  }

  unexpected(wanted: string): never {
    const { pragma } = this.peek();
    if (pragma && 'message' in pragma) this.fail(pragma.message);
    return this.fail(
      this.isDone
        ? `${wanted} is missing at the end.`
        : `${wanted} is expected here, not ${quote(this.peek().text)}.`,
    );
  }

  expect(text: string): Token {
    if (this.is(text)) return this.next();
    // What is missing at the end of a line is marked there, not on the next.
    if (text === ';' && this.index > 0 && (this.peek().startsLine || this.is('}')))
      this.fail('A semicolon is missing after this.', this.peek(-1));
    return this.unexpected(quote(text));
  }

  /** Passes one token, or a bracket with all that it holds. */
  skip(): void {
    const open: Token[] = [];
    do {
      const token = this.next();
      if (token.kind === 'end' && open[0]) this.fail('This bracket is never closed.', open[0]);
      if (Object.hasOwn(CLOSERS, token.text)) open.push(token);
      else if (token.text === CLOSERS[open.at(-1)?.text ?? '']) open.pop();
    } while (open.length);
  }

  /** Passes a template's `<…>`. */
  skipAngles(): void {
    let depth = 0;
    do {
      const { text } = this.peek();
      depth += ANGLES.get(text) ?? 0;
      this.skip();
    } while (depth > 0 && !this.isDone && !this.is(';'));
  }

  /** Runs a step that may recurse. */
  nested<T>(parse: () => T): T {
    if (this.depth >= MAX_NESTING) this.fail(`Brackets and definitions nest at most ${MAX_NESTING} deep.`);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }
}
