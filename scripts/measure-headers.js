// Lays out the structs of real headers, and compares each with what the compiler makes of it.
// Usage: node scripts/measure-headers.js [--list] [part of a collection's name or of a header's path]
import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';
import { COLLECTIONS } from './headers/collections.js';
import { compilersAnswer } from './headers/compiler.js';

const load = async (path) => (await runnerImport(new URL(path, import.meta.url).pathname)).module;
const { listStructs } = await load('../src/engine/layout/c/listing.ts');
const { withIncludes } = await load('../src/engine/layout/c/preprocessor/gathering.ts');

const { values: options, positionals } = parseArgs({
  options: { list: { type: 'boolean' } },
  allowPositionals: true,
});
const [wanted = ''] = positionals;
const VERDICTS = ['right', 'right, with a warning', 'refused', 'wrong, with a warning', 'silently wrong'];

const texts = new Map();
function read(path) {
  if (!texts.has(path)) texts.set(path, readFileSync(`/${path}`, 'utf8'));
  return texts.get(path);
}

/** A size that the compiler's answer lacks is NaN there, or null. */
function difference(ours, theirs) {
  if (ours.size !== theirs.size) return `${ours.size} bytes, not ${theirs.size}`;
  if (ours.fields.length !== theirs.fields.length)
    return `${ours.fields.length} fields, not ${theirs.fields.length}`;
  const wrong = theirs.fields.find(({ offset, size }, i) => {
    const own = ours.fields[i];
    return own.offset !== offset || (size && own.size !== size);
  });
  return wrong && `${wrong.name} is misplaced`;
}

function verdictOn(ours, theirs) {
  if (!ours || ours.fault) return ['refused', ours?.fault.message ?? 'not found'];
  const wrong = difference(ours, theirs);
  const warnings = ours.guesses.map(({ message }) => message).join(' ');
  if (wrong) return [warnings ? 'wrong, with a warning' : 'silently wrong', `${wrong}. ${warnings}`];
  return [warnings ? 'right, with a warning' : 'right', warnings];
}

function verdictsOn(source, structs) {
  try {
    const all = listStructs(source);
    return structs.map((theirs) =>
      verdictOn(
        all.findLast(({ names }) => names.includes(theirs.name)),
        theirs,
      ),
    );
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return structs.map(() => ['refused', error.message]);
  }
}

/** The header alone, and with the files that the compiler read for it, given as a user would drop them. */
async function sourcesOf(header, target, { before, includes }) {
  const path = header.slice(1);
  const alone = { text: read(path), target };
  const text = before.map((name) => `#include <${name}>\n`).join('') + alone.text;
  const given = { paths: includes.map((each) => each.slice(1)), read: async (each) => read(each) };
  return { alone, 'with includes': await withIncludes({ text, target, path }, given) };
}

const rows = { alone: {}, 'with includes': {} };
for (const { name, headers, command, target } of COLLECTIONS) {
  if (headers.length === 0) console.log(`Skipped, since it is not installed: ${name}`);
  for (const header of headers.filter((path) => existsSync(path) && `${name} ${path}`.includes(wanted))) {
    const answer = await compilersAnswer(command, header);
    if (answer.structs.length === 0) continue;
    for (const [way, source] of Object.entries(await sourcesOf(header, target, answer))) {
      for (const [i, [verdict, detail]] of verdictsOn(source, answer.structs).entries()) {
        for (const key of [name, 'all']) {
          rows[way][key] ??= Object.fromEntries(['structs', ...VERDICTS].map((column) => [column, 0]));
          rows[way][key].structs++;
          rows[way][key][verdict]++;
        }
        if (verdict === 'silently wrong' || (options.list && verdict !== 'right'))
          console.log([way, verdict, header, answer.structs[i].name, detail].join('\t'));
      }
    }
  }
}

for (const [way, { all, ...others }] of Object.entries(rows)) {
  if (!all) continue;
  const share = (row) => `${((100 * (row.right + row['right, with a warning'])) / row.structs).toFixed(1)} %`;
  const withShares = Object.entries({ ...others, all }).map(([name, row]) => [
    name,
    { ...row, 'right in all': share(row) },
  ]);
  console.log(`\nEach header ${way}`);
  console.table(Object.fromEntries(withShares));
  if (all['silently wrong']) process.exitCode = 1;
}
