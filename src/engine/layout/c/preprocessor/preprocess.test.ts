// Switches, byte order and includes.
import { expect, test } from 'vitest';
import { compile } from '../../compile';
import { fixedSize } from '../../fixed-size';
import { sourceFrom, sourceFromFile, sourceToFile } from '../../source';
import { listStructs } from '../listing';
import { MAX_INCLUDED, withIncludes } from './gathering';

function read(source) {
  const { root, contents } = compile(source);
  const { guesses } = contents.structs.find(({ name }) => name === contents.root);
  return { ...contents, size: fixedSize(root), warnings: guesses.map(({ message }) => message).join('\n') };
}

test.each([
  ['struct a { int x;\n#ifdef WIDE\nint y;\n#endif\n};', 4, 8],
  ['struct a { int x;\n#ifndef WIDE\nchar y[8];\n#endif\n};', 12, 4],
  ['#if WIDE >= 3\ntypedef long t;\n#else\ntypedef char t;\n#endif\nstruct a { t x; };', 1, 8],
  ['#if WIDE\n#define N 9\n#endif\n#ifndef N\n#define N 2\n#endif\nstruct a { char x[N]; };', 2, 9],
  ['#if WIDE\n#define MORE\n#endif\nstruct a { char x;\n#if defined(MORE) && 1\nchar y;\n#endif\n};', 1, 2],
  ['#ifdef WIDE\nstruct a { long x; };\n#else\nstruct a { char x; };\n#endif', 1, 8],
  ['#ifdef WIDE\n#pragma pack(1)\n#endif\nstruct b { char x; };\nstruct a { char x; int y; };', 8, 5],
  [
    '#ifdef WIDE\n#define P __attribute__((packed))\n#else\n#define P\n#endif\nstruct a { char x; int y; } P;',
    8,
    5,
  ],
  ['struct a { int x;\n#if IS_ENABLED(WIDE)\nint y;\n#endif\n};', 4, 8],
  ['enum { A,\n#ifdef WIDE\nB,\n#endif\nCOUNT };\nstruct a { char x[COUNT]; };', 1, 2],
])('%j rests on a switch, which can be flipped', (text, off, on) => {
  const { size, warnings, switches } = read({ text });
  const wide = switches.find(({ name }) => name === 'WIDE');
  expect([size, wide.changes.includes('a')]).toEqual([off, true]);
  expect(warnings).toContain('“WIDE”');
  const flipped = read({ text, defines: [`WIDE=${wide.value}`] });
  expect([flipped.size, flipped.switches.find(({ name }) => name === 'WIDE').isOn]).toEqual([on, true]);
});

test.each([
  '#ifndef A_H\n#define A_H\n#ifdef __cplusplus\nextern "C" {\n#endif\nstruct a { int x; };\n#ifdef __cplusplus\n}\n#endif\n#endif',
  '#ifdef DEBUG\nvoid trace(void);\n#endif\nstruct a { int x; };',
  'struct a {\n#if defined(_WIN32) || defined(__arm__) || defined(__ICCARM__)\nchar y;\n#endif\nint x; };',
  'struct a {\n#if defined(__GNUC__) || defined(OTHER)\nint x;\n#endif\n};',
  'struct a {\n#if __has_attribute(packed) && __has_include(<stdint.h>) && __USE_MISC\nint x;\n#endif\n};',
])('%j rests on no guess', (text) => expect(read({ text })).toMatchObject({ size: 4, warnings: '' }));

test('hidden structs are listed with their switches, and can be chosen', () => {
  const text =
    'struct a { int x; };\n#if IPV4 && ARP\n#if QUEUE > 1\ntypedef struct tag { long x; } b;\n#endif\n#endif\n#if 0\nstruct c { int x; };\n#endif';
  const { structs, switches } = read({ text });
  expect(structs.map(({ name, hiddenBy }) => [name, hiddenBy])).toEqual([
    ['a', undefined],
    ['b', ['IPV4', 'ARP']],
  ]);
  expect(switches).toMatchObject([
    { name: 'ARP', hides: ['b'] },
    { name: 'IPV4', hides: ['b'] },
  ]);
  for (const source of [{ text, root: 'b' }, { text, root: 'tag' }, { text: text.slice(20) }])
    expect(read(source)).toMatchObject({ size: 8, warnings: expect.stringContaining('QUEUE=2') });
  expect(listStructs({ text }).map(({ name, size }) => [name, size])).toEqual([
    ['a', 4],
    ['b', 8],
  ]);
});

test.each([
  ['__BYTE_ORDER == __BIG_ENDIAN', false],
  ['__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__', false],
  ['defined(BYTE_ORDER) && defined(BIG_ENDIAN) && BYTE_ORDER == BIG_ENDIAN', false],
  ['defined(__BIG_ENDIAN_BITFIELD)', false],
  ['defined(BIG_ENDIAN)', true],
  ['NET_BYTE_ORDER == NET_BIG_ENDIAN', true],
  ['OWN_LITTLE_ENDIAN != OWN_BYTE_ORDER', true],
  ['CPU_BYTE_ORDER == 4321', true],
  ['defined WORDS_BIGENDIAN', true],
  ['!CONFIG_LITTLE_ENDIAN', true],
  ['HOST_BIG_ENDIAN == 1', true],
])('#if %s follows the target', (condition, isGuess) => {
  const text = `#define OWN_LITTLE_ENDIAN 7\nstruct a {\n#if ${condition}\nchar big[2];\n#else\nchar little;\n#endif\n};`;
  expect([read({ text }).size, read({ text, target: 'powerpc-linux' }).size]).toEqual([1, 2]);
  expect(read({ text }).warnings.includes('byte order')).toBe(isGuess);
});

const given = (files) => ({ paths: Object.keys(files), read: async (path) => files[path] });
const gathered = (path, files) => withIncludes({ text: files[path], path }, given(files));

test('includes are found beside the file, in folders, by a macro and by their names alone', async () => {
  const source = await gathered('sdk/src/net/a.h', {
    'sdk/src/net/a.h':
      '#include "../near.h"\n#include <lib/far.h>\n#include <lib/far.h>\n#include <time.h>\n#include CONFIG\n#include "x/loose.h"\nstruct a { near_t n; far_t f; char c[N]; loose_t l; };',
    'sdk/src/near.h': '#define CONFIG "config.h"\ntypedef char near_t;',
    'sdk/include/lib/far.h':
      '#pragma once\n#include "pack.h"\ntypedef struct { char c; int x; } far_t;\n#pragma pack()',
    'sdk/include/lib/pack.h': '#pragma pack(1)',
    'sdk/include/lib/time.h': '#error This is not the C library’s.',
    'sdk/config.h': '#define N 3',
    'sdk/unused.h': '',
    'loose.h': 'typedef char loose_t[2];',
  });
  expect(Object.keys(source.imports)).toHaveLength(5);
  // As it is stored or shared, it needs nothing else.
  const stored = sourceFrom(JSON.parse(JSON.stringify(source)));
  expect(read(stored)).toMatchObject({ size: 11, warnings: '', missingIncludes: [], root: 'a' });
});

test('a macro with arguments is a switch too', () => {
  const { size, switches } = read({ text: '#if PARTITION(APP | GAMES)\nstruct a { int x; };\n#endif' });
  expect([size, switches[0].name]).toEqual([4, 'PARTITION(...)']);
});

test('a choice between two includes is named', async () => {
  const files = {
    'inc/a.h': '#include "t.h"\nstruct a { t x; };',
    'one/t.h': 'typedef char t;',
    'two/t.h': 'typedef int t;',
  };
  expect(read(await gathered('inc/a.h', files)).warnings).toContain('one/t.h, and not two/t.h');
});

test('a fault in an included file is named there, and marked at the #include', async () => {
  const source = await gathered('a.h', {
    'a.h': '\n#include "b.h"\nstruct a { struct b x; };',
    'b.h': '\n\nstruct b { odd x; };',
  });
  expect(() => compile(source)).toThrow(
    expect.objectContaining({ message: expect.stringContaining('In b.h, line 3: “odd”'), at: 2 }),
  );
});

test('includes without end, or too large, are refused', async () => {
  const circle = await gathered('a.h', {
    'a.h': '#include "b.h"',
    'b.h': '#include "c.h"',
    'c.h': '#include "b.h"',
  });
  expect(() => compile(circle)).toThrow('100 deep');
  await expect(
    gathered('a.h', { 'a.h': '#include "b.h"', 'b.h': ' '.repeat(MAX_INCLUDED + 1) }),
  ).rejects.toThrow('8 MiB');
});

test('switches go into a layout’s file and come back', () => {
  const source = { text: 'struct a { int x; };', root: 'n::a', defines: ['A=1', 'B=64'] };
  expect(sourceFromFile(sourceToFile(source).text)).toEqual(source);
});
