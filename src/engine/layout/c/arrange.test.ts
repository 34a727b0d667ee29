// Random structs, laid out by the compilers that are installed. Each member's bits are found by setting them all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMPILERS, probe } from '../../../../test/compilers';
import { compile } from '../compile';
import { fixedSize } from '../fixed-size';
import { placeBits } from '../leaves';

const INTEGERS = [
  ['unsigned char', 8],
  ['short', 16],
  ['unsigned', 32],
  ['long long', 64],
];
const attribute = fc.constantFrom(
  '',
  '',
  '',
  '',
  '',
  ' __attribute__((packed))',
  ' __attribute__((aligned(2)))',
  ' __attribute__((aligned(8)))',
);
const member = fc.oneof(
  fc.record({
    type: fc.constantFrom('char', 'short', 'long', 'long long', 'double', 'long double', 'void *', 'EARLIER'),
    attribute,
  }),
  fc.tuple(fc.constantFrom(...INTEGERS), fc.nat(64), fc.nat(4)).map(([[type, most], seed, kind]) => ({
    type,
    width: kind === 0 ? 0 : 1 + (seed % most),
    isUnnamed: kind < 2,
    attribute: '',
  })),
);
const struct = fc.record({
  keyword: fc.constantFrom('struct', 'struct', 'struct', 'union'),
  pack: fc.constantFrom('', '', '1', '2', '4'),
  attribute,
  members: fc.array(member, { minLength: 1, maxLength: 7 }),
});

function sourceOf(structs) {
  return structs.map(({ keyword, pack, attribute, members }, i) => {
    const body = members.map(
      ({ type, width, isUnnamed, attribute }, j) =>
        `${type.replace('EARLIER', i % 4 ? `t${i - 1}` : 'int')} ${isUnnamed ? '' : `m${j}`}${width === undefined ? '' : ` : ${width}`}${attribute};`,
    );
    return `#pragma pack(${pack})\ntypedef ${keyword}${attribute} { ${body.join(' ')} char last; } t${i};\n`;
  });
}

for (const judge of COMPILERS) {
  const [target, compiler] = judge;
  test.skipIf(!compiler)(`random structs on ${target}`, () => {
    const structs = fc.sample(struct, Number(process.env.RUNS ?? 120));
    const sources = sourceOf(structs);
    const probes = structs.flatMap(({ members }, i) => [
      `const int probe${i}[] = { sizeof(t${i}), ${members.map(({ width }, j) => (width === undefined ? `__builtin_offsetof(t${i}, m${j})` : 0))} };`,
      ...members.flatMap(({ width, isUnnamed }, j) =>
        width && !isUnnamed ? [`const t${i} probe${i}_${j} = { .m${j} = -1 };`] : [],
      ),
    ]);
    const { bytesOf, intOf } = probe(judge, sources.join('') + probes.join('\n'));

    for (const [i, { members }] of structs.entries()) {
      const text = sources.slice(i - (i % 4), i + 1).join('');
      const { root } = compile({ text, target, root: `t${i}` });
      const numberAt = (index) => intOf(`probe${i}`, index);
      expect(fixedSize(root), text).toBe(numberAt(0));
      for (const j of members.keys()) {
        const field = root.fields.find(({ name }) => name === `m${j}`);
        if (field?.type.kind === 'bits') {
          const ours = Buffer.alloc(numberAt(0));
          ours.set(placeBits(field.type, -1n), field.offset);
          expect(ours.toString('hex'), `m${j} in\n${text}`).toBe(
            bytesOf(`probe${i}_${j}`).toString('hex', 0, ours.length),
          );
        } else if (field) expect(field.offset, `m${j} in\n${text}`).toBe(numberAt(j + 1));
      }
    }
  });
}
