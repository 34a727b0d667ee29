// The `nybble` command, against the programs that people use for the same work.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { which } from '../../scripts/browser.js';
import { alternate, GIB, MIB, ms, timed } from '../rig.js';

const NYBBLE = [process.execPath, resolve('bin/nybble.js')];
const PYTHON = '/usr/bin/python3';
const RECORD = '<IhHfB3x';
const PYTHON_CSV = `import csv, struct, sys
with open(sys.argv[2], 'w', newline='') as out:
    csv.writer(out).writerows(struct.iter_unpack('${RECORD}', open(sys.argv[1], 'rb').read()))`;
const NUMPY_SWAP = 'import numpy, sys; numpy.fromfile(sys.argv[1], "u4").byteswap().tofile(sys.argv[2])';

/** Records as a logger writes them: a time, two readings, a measurement and a state. */
function records(count) {
  const bytes = Buffer.alloc(16 * count);
  for (let i = 0; i < count; i++) {
    bytes.writeUInt32LE(1_700_000_000 + i, 16 * i);
    bytes.writeInt16LE(Math.round(3000 * Math.sin(i / 50)), 16 * i + 4);
    bytes.writeUInt16LE(i % 4096, 16 * i + 6);
    bytes.writeFloatLE(20 + 5 * Math.cos(i / 999), 16 * i + 8);
    bytes[16 * i + 12] = i % 7;
  }
  return bytes;
}

function peakMemoryOf([program, ...args]) {
  const probe = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { status, stderr } = spawnSync(program, ['--import', probe, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(String(stderr));
  return Number(/\d+(?=\s*$)/.exec(stderr)[0]) * 1024;
}

export default async function command(rig, report) {
  const output = rig.path('output');
  const trial =
    ([program, ...args], { toFile = false } = {}) =>
    async () => {
      rmSync(output, { force: true });
      const file = toFile ? openSync(output, 'w') : 'ignore';
      const time = await timed(() => execFileSync(program, args, { stdio: ['ignore', file, 'ignore'] }));
      if (toFile) closeSync(file);
      return time;
    };
  /** Our trial comes last in each round, so that its output can be checked. */
  async function against(what, ours, peers) {
    const present = peers.filter(({ command: [program] }) => program.startsWith('/') || which(program));
    const times = await alternate(
      5,
      ...present.map(({ command: own, toFile }) => trial(own, { toFile })),
      trial([...NYBBLE, ...ours]),
    );
    const own = times.at(-1);
    for (const [i, { name, most }] of present.entries())
      report(`${what}, against ${name}`, `${ms(own)}, ${ms(times[i])}`, own / times[i], { most });
  }

  const large = rig.file(GIB);
  await against(
    '`nybble swap` of 1 GiB',
    ['swap', large, '--word', '4', '-o', output],
    [
      {
        name: '`dd` with `fsync`',
        command: ['dd', `if=${large}`, `of=${output}`, 'bs=1M', 'conv=fsync'],
        most: 1.5,
      },
      {
        name: '`objcopy`',
        command: ['objcopy', '-I', 'binary', '-O', 'binary', '--reverse-bytes=4', large, output],
      },
      { name: 'NumPy', command: [PYTHON, '-c', NUMPY_SWAP, large, output] },
    ],
  );

  const log = rig.path('records.bin');
  writeFileSync(log, records(3_000_000));
  await against(
    '`nybble decode` of 3 million records as CSV',
    ['decode', log, '--layout', RECORD, '--records', '--csv', '-o', output],
    [{ name: 'Python', command: [PYTHON, '-c', PYTHON_CSV, log, output], most: 0.4 }],
  );

  const query = ['--records', '--csv', '--where', '_[1] > -2900 && _[4] != 2', '--sort=-_[3]'];
  const [ofMany, ofFew] = [10_000_000, 1_000_000].map((count) => {
    writeFileSync(log, records(count));
    return peakMemoryOf([...NYBBLE, 'decode', log, '--layout', RECORD, ...query, '-o', '/dev/null']);
  });
  report(
    'Memory of a filtered, sorted CSV of 10 million records, against 1 million',
    `${Math.round(ofMany / MIB)} MiB, ${Math.round(ofFew / MIB)} MiB`,
    ofMany / ofFew,
    { most: 1.3 },
  );

  const original = rig.file(20 * MIB);
  const dump = rig.path('dump.txt');
  execFileSync('xxd', [original, dump]);
  await against(
    '`nybble convert` of the dump of 20 MiB',
    ['convert', dump, '--from', 'text', '-o', output],
    [{ name: '`xxd -r`', command: ['xxd', '-r', dump, output], most: 3 }],
  );
  if (!readFileSync(output).equals(readFileSync(original))) throw new Error('The dump was misread.');

  const dumped = rig.file(64 * MIB);
  await against(
    '`nybble dump` of 64 MiB',
    ['dump', dumped, '-o', output],
    [{ name: '`xxd`', command: ['xxd', dumped], toFile: true, most: 0.5 }],
  );

  const small = rig.path('small.bin');
  writeFileSync(small, records(1));
  await against(
    'A small `nybble decode`',
    ['decode', small, '--layout', 'struct a { uint32_t time; int16_t x; };'],
    [{ name: '`node -e 0`', command: [process.execPath, '-e', '0'], most: 3 }],
  );

  rmSync(output, { force: true });
  const [atMost, atLeast] = [4 * GIB, 400 * MIB].map((size) =>
    peakMemoryOf([...NYBBLE, 'swap', rig.file(size, 0), '--word', '4', '-o', '/dev/null']),
  );
  report(
    'Memory of `nybble swap` at 4 GiB, against 400 MiB',
    `${Math.round(atMost / MIB)} MiB, ${Math.round(atLeast / MIB)} MiB`,
    atMost / atLeast,
    { most: 1.2 },
  );
}
