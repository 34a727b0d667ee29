// A file's text as directives and the runs of tokens between them.
import { type Token, tokenize } from '../tokens';

/** The characters of all the texts whose lines are remembered. Included files are read again at each keystroke. */
const REMEMBERED_CHARACTERS = 4 << 20;

export interface Line {
  /** The word after `#`. Without one, this is text, of any number of lines. */
  directive?: Token;
  tokens: Token[];
  /** It is `#if`, `#else`, `#endif` or one of their kin. */
  isConditional?: boolean;
  /** The index of the line that ends the branch which this one starts. */
  branchEnd?: number;
}

export interface SourceLines {
  lines: readonly Line[];
  /** The macros that it defines, in any branch. */
  defines: ReadonlySet<string>;
}

const isDirective = (token?: Token): boolean => token?.text === '#' && Boolean(token.startsLine);

function split(text: string): SourceLines {
  const tokens = tokenize(text);
  const lines: Line[] = [];
  const defines = new Set<string>();
  const branches: Line[] = [];
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    const first = tokens[from] as Token;
    const endsHere = isDirective(first) ? (token?: Token) => token?.startsLine : isDirective;
    while (to < tokens.length && !endsHere(tokens[to])) to++;
    if (!isDirective(first)) {
      lines.push({ tokens: tokens.slice(from, to) });
      continue;
    }
    const [directive = { ...first, text: '' }, ...operand] = tokens.slice(from + 1, to);
    const startsBranch = /^(if|elif)(n?def)?$|^else$/.test(directive.text);
    const endsBranch = /^(elif(n?def)?|else|endif)$/.test(directive.text);
    const line: Line = { directive, tokens: operand, isConditional: startsBranch || endsBranch };
    const ended = endsBranch ? branches.pop() : undefined;
    if (ended) ended.branchEnd = lines.length;
    if (startsBranch) branches.push(line);
    if (directive.text === 'define') defines.add(operand[0]?.text ?? '');
    lines.push(line);
  }
  return { lines, defines };
}

const remembered = new Map<string, SourceLines>();
let rememberedCharacters = 0;

/** The tokens are shared between callers, who copy those that they change. */
export function linesOf(text: string): SourceLines {
  const known = remembered.get(text);
  const lines = known ?? split(text);
  remembered.delete(text);
  remembered.set(text, lines);
  if (!known) rememberedCharacters += text.length;
  for (const oldest of remembered.keys()) {
    if (rememberedCharacters <= REMEMBERED_CHARACTERS) break;
    remembered.delete(oldest);
    rememberedCharacters -= oldest.length;
  }
  return lines;
}
