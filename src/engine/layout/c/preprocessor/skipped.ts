// A look at a branch of an #if that was not taken, for what would be different had it been.
import { meaningOf } from '../macro-names';
import { closerOf, type Token } from '../tokens';

const KEYWORD = /^(struct|union|class)$/;

export interface Skipped {
  /** The structs that it defines, each with its typedef's name and its tag. */
  structs: Token[][];
  /** The types and constants that it may declare, its structs among them. */
  names: string[];
  /** It holds no whole statement, so it is a piece of the declaration that follows. */
  isFragment: boolean;
}

/** The first name from `index` on that is no attribute and no packing macro. */
function declaredName(tokens: readonly Token[], index: number): Token | undefined {
  for (let i = index; tokens[i]?.kind === 'name'; i++) {
    if (tokens[i + 1]?.text === '(') i = closerOf(tokens, i + 1);
    else if (tokens[i + 1]?.kind !== 'name' || !meaningOf(tokens[i]?.text ?? '').packs) return tokens[i];
  }
  return undefined;
}

/** The tag and the typedef's name of a struct that is defined at `index`. */
function namesOfStruct(tokens: readonly Token[], index: number, isTypedef: boolean): Token[] {
  const head: Token[] = [];
  let open = index + 1;
  for (let token = tokens[open]; token?.kind === 'name' || token?.text === '('; token = tokens[++open]) {
    if (token.text === '(') open = closerOf(tokens, open);
    else if (tokens[open + 1]?.text !== '(') head.push(token);
  }
  if (!/^[{:]$/.test(tokens[open]?.text ?? '') || tokens[open - 1]?.text === ')') return [];
  const alias = isTypedef ? declaredName(tokens, closerOf(tokens, open) + 1) : undefined;
  return [alias, head.at(-1)].filter((name) => name !== undefined);
}

/** `tokens` are those outside its directives. */
export function surveySkipped(tokens: readonly Token[]): Skipped {
  const structs: Token[][] = [];
  const names: string[] = [];
  let isTypedef = false;
  let depth = 0;
  let typedefDepth = 0;
  for (const [i, { text, kind }] of tokens.entries()) {
    const next = tokens[i + 1]?.text ?? '';
    depth += Number(text === '{') - Number(text === '}');
    if (text === 'typedef') typedefDepth = depth;
    const isOwnLevel = depth === typedefDepth;
    isTypedef = text === 'typedef' || (isTypedef && !(text === ';' && isOwnLevel));
    if (KEYWORD.test(text) && tokens[i - 1]?.text !== 'enum') {
      const own = namesOfStruct(tokens, i, isTypedef && isOwnLevel);
      if (own.length) structs.push(own);
      names.push(...own.map((name) => name.text));
    }
    if (kind === 'name' && (next === '=' || (isTypedef && isOwnLevel && /^[;,[]$/.test(next))))
      names.push(text);
  }
  const isFragment = tokens.length > 0 && !tokens.some(({ text }) => /^([;{}]|extern)$/.test(text));
  return { structs, names, isFragment };
}
