// Random structs, laid out by the compilers that are installed. Each member's bits are found by setting them all.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../scripts/browser.js';
import { compile } from '../compile';
import { fixedSize } from '../fixed-size';
import { placeBits } from '../leaves';

const clang = ['clang', 'clang-14'].find(which);
const isPc = process.arch === 'x64' && process.platform === 'linux';
const COMPILERS = [
  ['x86_64-linux', isPc && which('gcc'), '-m64'],
  ['i386-linux', isPc && which('gcc'), '-m32'],
  ['x86_64-windows', clang, '--target=x86_64-pc-windows-msvc'],
  ['i386-windows', clang, '--target=i386-pc-windows-msvc'],
  ['arm-eabi', clang, '--target=arm-none-eabi'],
  ['powerpc-linux', clang, '--target=powerpc-linux-gnu'],
  ['aarch64-linux', clang, '--target=aarch64-linux-gnu'],
  ['riscv32-elf', clang, '--target=riscv32-unknown-elf'],
];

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

/** The bytes of each constant in the assembly, by name. */
function constantsIn(assembly, isBig) {
  const sizes = { byte: 1, short: 2, value: 2, hword: 2, half: 2, long: 4, word: 4, quad: 8, xword: 8 };
  const constants = new Map();
  let bytes = [];
  for (const [, label, directive, value] of assembly.matchAll(/^_?(probe\w+):|^\s*\.(\w+)\s+(-?\w+)/gm)) {
    if (label) bytes = constants.set(label, []).get(label);
    else if (/^(zero|space)$/.test(directive)) bytes.push(...Array(Number(value)).fill(0));
    else if (directive in sizes) {
      const own = Array.from({ length: sizes[directive] }, (_, i) =>
        Number((BigInt(value) >> BigInt(8 * i)) & 255n),
      );
      bytes.push(...(isBig ? own.reverse() : own));
    }
  }
  return constants;
}

for (const [target, compiler, flag] of COMPILERS) {
  test.skipIf(!compiler)(`random structs on ${target}`, () => {
    const structs = fc.sample(struct, Number(process.env.RUNS ?? 120));
    const sources = sourceOf(structs);
    const probes = structs.flatMap(({ members }, i) => [
      `const int probe${i}[] = { sizeof(t${i}), ${members.map(({ width }, j) => (width === undefined ? `__builtin_offsetof(t${i}, m${j})` : 0))} };`,
      ...members.flatMap(({ width, isUnnamed }, j) =>
        width && !isUnnamed ? [`const t${i} probe${i}_${j} = { .m${j} = -1 };`] : [],
      ),
    ]);
    const assembly = execFileSync(compiler, [flag, '-w', '-S', '-xc', '-', '-o', '-'], {
      input: sources.join('') + probes.join('\n'),
      maxBuffer: 1 << 28,
    });
    const isBig = target === 'powerpc-linux';
    const constants = constantsIn(assembly.toString(), isBig);

    for (const [i, { members }] of structs.entries()) {
      const text = sources.slice(i - (i % 4), i + 1).join('');
      const { root } = compile({ text, target, root: `t${i}` });
      const numberAt = (index) =>
        Buffer.from(constants.get(`probe${i}`))[isBig ? 'readInt32BE' : 'readInt32LE'](4 * index);
      expect(fixedSize(root), text).toBe(numberAt(0));
      for (const j of members.keys()) {
        const field = root.fields.find(({ name }) => name === `m${j}`);
        if (field?.type.kind === 'bits') {
          const ours = Buffer.alloc(numberAt(0));
          ours.set(placeBits(field.type, -1n), field.offset);
          expect(ours.toString('hex'), `m${j} in\n${text}`).toBe(
            Buffer.from(constants.get(`probe${i}_${j}`)).toString('hex', 0, ours.length),
          );
        } else if (field) expect(field.offset, `m${j} in\n${text}`).toBe(numberAt(j + 1));
      }
    }
  });
}
