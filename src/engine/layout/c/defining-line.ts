// The one line of C that gives a missing name its meaning.
import type { Missing } from './missing';

/** `answer` is a type such as `uint32_t` or `uint8_t[16]`, a number, a macro's text, or the whole line itself. */
export function definingLine({ kind, name }: Missing, given: string): string {
  const answer = given.trim();
  if (/^#|^(typedef|using)\b/.test(answer)) return answer.replace(/^([^#].*?);?$/, '$1;');
  if (kind === 'constant' || kind === 'macro') return `#define ${name} ${answer}`.trim();
  if (kind === 'macro with arguments') return `#define ${name}(...) ${answer}`.trim();
  const [, type = '', lengths = ''] = /^(.*?)\s*((?:\[[^\]]*\])*);?$/.exec(answer) ?? [];
  const scopes = name.split('::');
  const own = scopes.pop();
  const declarations = {
    type: `typedef ${type} ${own}${lengths};`,
    enum: `enum ${own} : ${type} {};`,
    struct: `struct ${own} { ${type} value${lengths}; };`,
    union: `union ${own} { ${type} value${lengths}; };`,
  };
  return scopes.length ? `namespace ${scopes.join('::')} { ${declarations[kind]} }` : declarations[kind];
}
