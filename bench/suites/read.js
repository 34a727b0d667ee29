// Reading firmware and pasted text.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { which } from '../../scripts/browser.js';
import { alternate, MIB, ms, open, timed, withSource } from '../rig.js';

const MODULES = [
  'paste',
  'text-file',
  'written/writer',
  'written/text',
  'written/options',
  'written/firmware',
].map((name) => `/src/engine/formats/${name}.ts`);
/** 16 bytes take a line of 44. */
const INTEL_HEX_BYTES = Math.ceil((64 * MIB) / 44) * 16;

function write({ Feeder }, makeWriter, size) {
  const segment = { start: 0, end: size };
  const feeder = new Feeder(makeWriter({ base: 0n, segments: [segment] }));
  feeder.startSegment(segment);
  return Buffer.concat(
    [() => feeder.head(), () => feeder.feed(randomBytes(size)), () => feeder.tail()].map((part) =>
      Buffer.from(part()),
    ),
  );
}

async function intelHex(source, rig, report) {
  const path = rig.path('image.hex');
  writeFileSync(
    path,
    write(source, (extent) => source.firmwareWriter(extent, { format: 'ihex' }), INTEL_HEX_BYTES),
  );
  const what = `Opening ${Math.round(statSync(path).size / MIB)} MiB of Intel HEX, against \`srec_cat\` converting it`;
  if (!which('srec_cat')) return console.log(`| ${what} | skipped: it is not installed | | | |`);
  await rig.withBrowser(async (visit) => {
    async function nybble() {
      const page = await visit();
      const time = await timed(() => open(page, path));
      await page.getByText(/^Intel HEX, at/).waitFor({ timeout: 1000 });
      await page.close();
      return time;
    }
    const peer = () =>
      timed(() => execFileSync('srec_cat', [path, '-intel', '-o', rig.path('image.bin'), '-binary']));
    const [ours, theirs] = await alternate(5, nybble, peer);
    report(what, `${ms(ours)}, ${ms(theirs)}`, ours / theirs, { most: 1 });
  });
  rmSync(path);
}

/** `xxd -r -p` stands for a reader of the C array. It reads its digits, if not as the same bytes. */
async function againstXxd(source, rig, report) {
  if (!which('xxd'))
    return console.log('| Reading text, against `xxd -r` | skipped: it is not installed | | | |');
  const bytes = randomBytes(10 * MIB);
  const [original, path, output] = ['data.bin', 'data.txt', 'back.bin'].map((name) => rig.path(name));
  writeFileSync(original, bytes);
  for (const [name, options, reverse] of [
    ['`xxd`', [], ['-r']],
    ['`xxd -i`', ['-i'], ['-r', '-p']],
  ]) {
    writeFileSync(path, execFileSync('xxd', [...options, original], { maxBuffer: 128 * MIB }));
    async function nybble() {
      let reading;
      const time = await timed(() => {
        reading = source.readPasted(source.textOfFile(readFileSync(path))).reading;
      });
      if (!reading || !bytes.equals(reading.bytes)) throw new Error(`${name} was misread.`);
      return time;
    }
    const peer = () => timed(() => execFileSync('xxd', [...reverse, path, output]));
    const [ours, theirs] = await alternate(5, nybble, peer);
    const what = `Reading 10 MiB written by ${name}, against \`xxd ${reverse.join(' ')}\` on the same text`;
    report(what, `${ms(ours)}, ${ms(theirs)}`, ours / theirs, { most: 5 });
  }
  for (const each of [original, path, output]) rmSync(each);
}

async function growth(source, report) {
  const text = (format) => (size) => (extent) =>
    source.textWriter(extent, size, { ...source.DEFAULT_TEXT_OPTIONS, format });
  const firmware = (format) => () => (extent) => source.firmwareWriter(extent, { format });
  const writers = {
    ...Object.fromEntries(['Hex', 'Base64', 'Python', 'C', 'xxd'].map((format) => [format, text(format)])),
    'S-record': firmware('srec'),
    'TI-TXT': firmware('titxt'),
  };
  for (const [name, writer] of Object.entries(writers)) {
    const texts = [10 * MIB, MIB].map((size) => [size, write(source, writer(size), size).toString()]);
    const trial =
      ([size, given]) =>
      () =>
        timed(() => {
          if (source.readPasted(given).reading?.bytes.length !== size)
            throw new Error(`${name} was misread.`);
        });
    const [large, small] = await alternate(3, ...texts.map(trial));
    report(`Reading 10 MiB written as ${name}, against 1 MiB`, `${ms(large)}, ${ms(small)}`, large / small, {
      most: 12,
    });
  }
}

export default function read(rig, report) {
  return withSource(MODULES, async (source) => {
    await intelHex(source, rig, report);
    await againstXxd(source, rig, report);
    await growth(source, report);
  });
}
