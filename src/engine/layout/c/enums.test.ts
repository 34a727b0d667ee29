// Enums of random constant expressions, against the compilers that are installed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMPILERS, probe } from '../../../../test/compilers';
import { compile } from '../compile';
import { fixedSize } from '../fixed-size';

const LEAVES =
  String.raw`0 1 7 255 -1 1u 3L 5UL 2LL 9ULL 0x7fffffff 0x80000000 0xffffffff 2147483648 0x8000000000000000
  037777777777 'a' '\xff' 'RIFF' sizeof(int) EARLIER EARLIER EARLIER EARLIER`.split(/\s+/);
const CASTS = ['char', 'unsigned char', 'short', 'int', 'unsigned', 'long', 'unsigned long long', '_Bool'];
const one = (...all) => fc.constantFrom(...all);
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    one(...LEAVES),
    fc
      .tuple(one('-', '~', '!', ...CASTS.map((type) => `(${type})`)), tie('expression'))
      .map(([a, b]) => `${a}(${b})`),
    fc
      .tuple(tie('expression'), one(...'+ - * & | ^ < >= == &&'.split(' ')), tie('expression'))
      .map((all) => `(${all.join(' ')})`),
    fc
      .tuple(tie('expression'), one('<< 31', '<< 4', '>> 31', '>> 1', '/ 3', '% 7u', '/ -2LL'))
      .map((all) => `(${all.join(' ')})`),
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
  ),
}));

for (const judge of COMPILERS.filter(([target]) => target.endsWith('linux'))) {
  const [target, compiler] = judge;
  test.skipIf(!compiler)(`random enums on ${target}`, () => {
    const sources = fc
      .sample(fc.tuple(expression, expression, expression), Number(process.env.RUNS ?? 150))
      .map(
        ([a, b, c], i) =>
          `enum e${i} { A${i} = ${a.replaceAll('EARLIER', '2')}, B${i} = ${b.replaceAll('EARLIER', `A${i}`)} };
         enum f${i} { C${i} = ${c.replaceAll('EARLIER', `B${i}`)} };
         struct s${i} { enum e${i} e; enum f${i} f; };\n`,
      );
    const halves = (name) => `(int)${name}, (int)((long long)${name} >> 32)`;
    const probes = sources.map(
      (_, i) =>
        `const int probe${i}[] = { sizeof(struct s${i}), ${[...'ABC'].map((name) => halves(name + i))} };`,
    );
    const { intOf } = probe(judge, sources.join('') + probes.join('\n'));
    for (const [i, text] of sources.entries()) {
      const { root } = compile({ text, target });
      const values = root.fields.flatMap(({ type }) => [...(type.meaning?.names.values() ?? [])]);
      const ours = values.flatMap((value) =>
        [value, value >> 32n].map((half) => Number(BigInt.asIntN(32, half))),
      );
      expect([fixedSize(root), ...ours], text).toEqual(
        Array.from({ length: 7 }, (_, j) => intOf(`probe${i}`, j)),
      );
    }
  });
}
