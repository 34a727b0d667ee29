// Hides seeded arrays behind headers, and counts how often the first guess finds them.
// Usage: node scripts/measure-guesses.js [--list] [--count N] [--header LEAST-MOST] SEED
//        node scripts/measure-guesses.js --files PATH…   lists the files that would get a "Looks like" note
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';

const load = async (path) => (await runnerImport(new URL(path, import.meta.url).pathname)).module;
const { guessTypes } = await load('../src/engine/analysis/guess.ts');
const { nameOf, seeded } = await load('../test/signals.ts');
const { embeddedArray } = await load('../test/embedded.ts');

const { values: options, positionals } = parseArgs({
  options: {
    list: { type: 'boolean' },
    files: { type: 'boolean' },
    count: { type: 'string', default: '300' },
    header: { type: 'string', default: '9-600' },
  },
  allowPositionals: true,
});

const guess = (bytes) =>
  guessTypes({ length: bytes.length, read: (start, length) => bytes.subarray(start, start + length) });
const describe = (array) => (array ? `${nameOf(array)} to ${array.end} in ${array.channels}` : 'nothing');

function measureFiles() {
  let offered = 0;
  for (const path of positionals) {
    const { guesses, isClear } = guess(readFileSync(path));
    if (!isClear) continue;
    offered++;
    console.log(`${path}: ${describe(guesses[0])}. ${guesses[0].reason}`);
  }
  console.log(`${offered} of ${positionals.length} files look like an array.`);
}

function measureArrays() {
  const random = seeded(Number(positionals[0] ?? 1));
  const shares = new Map();
  function tally(name, isRight) {
    const [right, all] = shares.get(name) ?? [0, 0];
    shares.set(name, [right + Number(isRight), all + 1]);
  }
  for (let i = 0; i < Number(options.count); i++) {
    const array = embeddedArray(random, options.header.split('-').map(Number));
    const { guesses, isClear } = guess(array.bytes);
    const [best] = guesses;
    const hasStart = best !== undefined && nameOf(best) === nameOf(array);
    const isRight = describe(best) === describe(array);
    tally('Start, type and order', hasStart);
    if (array.skip) tally(`Start, type and order, behind ${array.filler}`, hasStart);
    tally('End', best?.end === array.end);
    if (array.trailer) tally('End, before a trailer', best?.end === array.end);
    tally('Channels', best?.channels === array.channels);
    tally('All of them', isRight);
    tally('Offered unasked', isClear);
    if (isClear) tally('Offered unasked, with the right start, type and order', hasStart);
    if (options.list && !isRight)
      console.log(
        `${i} ${array.filler}|${array.shape}|${array.trailer ?? ''} ${describe(array)}: ${describe(best)}`,
      );
  }
  for (const [name, [right, all]] of [...shares].sort())
    console.log(`${name.padEnd(56)} ${((100 * right) / all).toFixed(1).padStart(5)} % of ${all}`);
}

if (options.files) measureFiles();
else measureArrays();
