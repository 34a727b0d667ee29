// An expression runs on a window of its segment, and the engine takes that window's ends for the data's. This rewrites it to know better.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import type { OpenEnds } from './query';

export interface Rewritten {
  /** Matches only what matches whatever lies past the open ends. */
  sure: string;
  /** Also matches what might, given the right bytes there. Where the two agree, those bytes do not matter. */
  possible: string;
  /**
   * A condition that every match meets, unless it starts where the search does. It spares `\xff+$` a try from each
   * byte of a run, which takes the square of the run's length.
   */
  guard: string;
  hasReferences: boolean;
}

const isByte = ({ type }: AST.Node): boolean => type.startsWith('Character');

/** The class of bytes that every match starts with an unbounded run of. */
function leadingRun([first, second]: AST.Alternative[]): string | undefined {
  const lead = second ? undefined : first?.elements[0];
  if (lead?.type === 'Group' || lead?.type === 'CapturingGroup') return leadingRun(lead.alternatives);
  const isRun = lead?.type === 'Quantifier' && lead.max === Number.POSITIVE_INFINITY && isByte(lead.element);
  return isRun ? lead.element.raw : undefined;
}

export function rewrite(source: string, open: OpenEnds): Rewritten {
  const { alternatives } = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source);
  const [start, end] = [open.start ? '^' : '', open.end ? '$' : ''];
  const either = (...choices: string[]): string => `(?:${choices.filter(Boolean).join('|')})`;
  const all = (choices: AST.Alternative[], isSure: boolean, edge: string): string =>
    choices.map(({ elements }) => elements.map((each) => one(each, isSure, edge)).join('')).join('|');

  /** `edge` matches at the open end that the engine is moving towards, if there is one. */
  function one(node: AST.Element, isSure: boolean, edge: string): string {
    const orEdge = (text: string): string => (isSure || !edge ? text : either(text, edge));
    switch (node.type) {
      case 'Group':
      case 'CapturingGroup': {
        const opening = source.slice(node.start, node.alternatives[0]?.start);
        return `${opening}${all(node.alternatives, isSure, edge)})`;
      }
      case 'Quantifier': {
        const { element, min, raw } = node;
        if (!isByte(element)) return one(element, isSure, edge) + source.slice(element.end, node.end);
        const fewer = `${element.raw}{0,${min}}`;
        return isSure || !edge ? raw : either(raw, edge === start ? edge + fewer : fewer + edge);
      }
      case 'Assertion':
        if (node.kind === 'lookahead' || node.kind === 'lookbehind') {
          const [mark, towards] = node.kind === 'lookahead' ? ['', end] : ['<', start];
          // What is surely absent is what is not even possible.
          const body = all(node.alternatives, isSure !== node.negate, towards);
          return orEdge(`(?${mark}${node.negate ? '!' : '='}${body})`);
        }
        if (node.kind !== 'word') return isSure && open[node.kind] ? '[]' : orEdge(node.raw);
        if (!isSure) return either(node.raw, start, end);
        return start || end ? `(?!${either(start, end)})${node.raw}` : node.raw;
      default:
        return orEdge(node.raw);
    }
  }

  let hasReferences = false;
  for (const each of alternatives)
    visitRegExpAST(each, {
      onBackreferenceEnter() {
        hasReferences = true;
      },
    });
  const run = hasReferences ? undefined : leadingRun(alternatives);
  return {
    sure: all(alternatives, true, end),
    possible: all(alternatives, false, end),
    guard: run ? `(?<!${run})` : '',
    hasReferences,
  };
}
