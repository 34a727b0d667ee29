// Runs the benchmarks on the built app, and prints a table. `npm run bench -- swap scroll` runs those named.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { startRig } from './rig.js';

const wanted = process.argv.slice(2);
const names = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const unknown = wanted.filter((name) => !names.includes(name));
if (unknown.length) throw new Error(`There is no benchmark “${unknown[0]}”. There are: ${names.join(', ')}.`);

const rig = await startRig();
console.log(`${cpus().length} cores, Node ${process.versions.node}\n`);
console.log('| What | Measured | Result | Goal | |\n|---|---|---|---|---|');

/** `most` or `least` is the goal. A result with neither is only reported. */
function report(what, measured, value, { most, least, unit = '×' } = {}) {
  const goal = most === undefined ? least && `≥ ${least} ${unit}` : `≤ ${most} ${unit}`;
  const isMet = most === undefined ? value >= least : value <= most;
  const verdict = goal ? (isMet ? 'met' : 'MISSED') : '';
  console.log(
    `| ${what} | ${measured} | ${Number(value.toPrecision(3))} ${unit} | ${goal ?? ''} | ${verdict} |`,
  );
}

try {
  for (const name of wanted.length ? wanted : names) {
    const { default: suite } = await import(`./suites/${name}.js`);
    rig.suite = name;
    await suite(rig, report);
  }
  const { duration = 0, suite = 'none reached 50 ms' } =
    rig.longTasks.sort((a, b) => b.duration - a.duration)[0] ?? {};
  report(
    'Longest main-thread task of 50 ms or more',
    rig.longTasks.length ? `${rig.longTasks.length} seen; ${suite}` : suite,
    duration,
    {
      most: 49,
      unit: 'ms',
    },
  );
} finally {
  await rig.stop();
}
