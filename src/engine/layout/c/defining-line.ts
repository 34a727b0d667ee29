// The one line of C that gives a missing name its meaning.
import type { Missing } from './missing';

/** Why an answer cannot be right, where that shows at a glance. */
export function problemWith({ kind }: Missing, answer: string): string | undefined {
  const isType = !kind.startsWith('macro') && kind !== 'constant';
  const size = /^\s*(\d+)\s*(bytes?)?\s*$/.exec(answer)?.[1];
  if (!isType || /^\s*([#a-z_]|$)/i.test(answer)) return undefined;
  return size ? `Give a type. For ${size} bytes, write uint8_t[${size}].` : 'Give a type, such as uint32_t.';
}

/** `given` is a type such as `uint32_t` or `uint8_t[16]`, a number, a macro's text, or the whole line itself. */
export function definingLine({ kind, name }: Missing, given: string): string {
  const answer = given.trim();
  if (/^#|^(typedef|using)\b/.test(answer)) return answer.replace(/^([^#].*?);?$/, '$1;');
  if (kind === 'constant') return `#define ${name} ${/^\w*$/.test(answer) ? answer : `(${answer})`}`;
  if (kind === 'macro') return `#define ${name} ${answer}`.trim();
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
