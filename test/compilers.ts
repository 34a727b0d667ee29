// The C compilers that are installed, as judges of what a source means.
import { execFileSync } from 'node:child_process';
import { which } from '../scripts/browser.js';

const clang = ['clang', 'clang-14'].find(which);
const isPc = process.arch === 'x64' && process.platform === 'linux';
export const COMPILERS = [
  ['x86_64-linux', isPc && which('gcc'), '-m64'],
  ['i386-linux', isPc && which('gcc'), '-m32'],
  ['x86_64-windows', clang, '--target=x86_64-pc-windows-msvc'],
  ['i386-windows', clang, '--target=i386-pc-windows-msvc'],
  ['arm-eabi', clang, '--target=arm-none-eabi'],
  ['powerpc-linux', clang, '--target=powerpc-linux-gnu'],
  ['aarch64-linux', clang, '--target=aarch64-linux-gnu'],
  ['riscv32-elf', clang, '--target=riscv32-unknown-elf'],
];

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

/** Compiles a source, and gives the bytes of its constants whose names start with `probe`. */
export function probe([target, compiler, flag], input, language = 'c', flags = []) {
  const standard = language === 'c' ? [] : ['-std=c++17'];
  const assembly = execFileSync(
    compiler,
    [flag, ...standard, ...flags, '-w', '-S', `-x${language}`, '-', '-o', '-'],
    {
      input,
      maxBuffer: 1 << 28,
    },
  );
  const isBig = target === 'powerpc-linux';
  const constants = constantsIn(assembly.toString(), isBig);
  const bytesOf = (name) => Buffer.from(constants.get(name));
  return { bytesOf, intOf: (name, index) => bytesOf(name)[isBig ? 'readInt32BE' : 'readInt32LE'](4 * index) };
}
