// The real headers that are measured, and the compiler that judges each. None of them is part of this project.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const GCC = ['gcc', '-xc'];

/** Nothing for a Debian package that is not installed. */
function headersOf(name) {
  try {
    return execFileSync('dpkg', ['-L', name], { stdio: 'pipe' })
      .toString()
      .split('\n')
      .filter((path) => path.endsWith('.h') && path.includes('/include/'));
  } catch {
    return [];
  }
}

function headersUnder(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names.filter((name) => name.endsWith('.h')).map((name) => `${folder}/${name}`);
}

const LLVM = '/usr/include/llvm-14';
const PACKAGES = [
  { name: 'libc6-dev', command: GCC },
  { name: 'linux-libc-dev', command: GCC },
  { name: 'libelf-dev', command: GCC },
  { name: 'liblwip-dev', command: [...GCC, '-I/usr/include/lwip'] },
  {
    name: 'libnewlib-dev',
    target: 'arm-eabi',
    command: ['clang', '-xc', '--target=arm-none-eabi', '-fshort-enums', '-I/usr/include/newlib'],
  },
  { name: 'avr-libc', target: 'avr', command: ['avr-gcc', '-xc', '-mmcu=atmega328p'] },
].map((row) => ({ ...row, headers: headersOf(row.name) }));

/** These hold the insides of programs in C++, and no formats. */
const PROGRAMS = /^\/usr\/include\/(c\+\+|clang|llvm[^/]*|node|unicode|x86_64-linux-gnu\/c\+\+|asm)\//;
const packaged = new Set(PACKAGES.flatMap(({ headers }) => headers));
const LIBRARIES = ['freetype2', 'libxml2', 'nspr', 'nss', 'p11-kit-1', 'postgresql', 'tirpc', 'xmlsec1'];

export const COLLECTIONS = [
  ...PACKAGES,
  {
    name: 'the rest of /usr/include',
    command: [...GCC, ...LIBRARIES.map((folder) => `-I/usr/include/${folder}`)],
    headers: headersUnder('/usr/include').filter((path) => !packaged.has(path) && !PROGRAMS.test(path)),
  },
  {
    name: 'LLVM’s binary formats (C++)',
    command: ['g++', '-xc++', '-std=c++17', `-I${LLVM}`, '-I/usr/include/llvm-c-14'],
    headers: headersUnder(`${LLVM}/llvm/BinaryFormat`),
  },
].map((row) => ({ target: 'x86_64-linux', ...row }));
