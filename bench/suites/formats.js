// A built-in Kaitai layout on packet captures.
import { closeSync, openSync, writeSync } from 'node:fs';
import { alternate, GIB, MIB, ms, open, timed, timeUntil, withSource } from '../rig.js';

const HEADER = Buffer.from('d4c3b2a1020004000000000000000000ffff000093000000', 'hex');

/** Packets of 40 to 120 bytes. */
function packets(count) {
  const lengths = Array.from({ length: count }, (_, i) => 40 + ((i * 37) % 81));
  const bytes = Buffer.alloc(lengths.reduce((sum, length) => sum + 16 + length, 0));
  let at = 0;
  for (const length of lengths) {
    bytes.writeUInt32LE(length, at + 8);
    bytes.writeUInt32LE(length, at + 12);
    at += 16 + length;
  }
  return bytes;
}

function capture(rig, size) {
  const [path, block] = [rig.path(`${size}.pcap`), packets(11_000)];
  const file = openSync(path, 'w');
  writeSync(file, HEADER);
  for (let at = 0; at < size; at += block.length) writeSync(file, block);
  closeSync(file);
  return path;
}

function firstScreen(rig, report) {
  return rig.withBrowser(async (visit) => {
    const trial = (path) => async () => {
      const page = await visit();
      await open(page, path);
      const time = await timeUntil(
        page,
        () => page.getByRole('button', { name: 'Show its fields' }).click(),
        '[aria-label="Table of packets"]',
      );
      await page.close();
      return time;
    };
    const [large, small] = await alternate(7, trial(capture(rig, 4 * GIB)), trial(capture(rig, MIB)));
    report(
      'A layout’s first screen, a capture of 4 GiB against 1 MiB',
      `${ms(large)}, ${ms(small)}`,
      large / small,
      { most: 2 },
    );
  });
}

function plainLoop(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = HEADER.length; at < bytes.length; at += 16 + view.getUint32(at + 8, true)) count++;
  return count;
}

function walking(report) {
  const modules = ['compile', 'nodes', 'built-in/sources', '../document/reader'].map(
    (name) => `/src/engine/layout/${name}.ts`,
  );
  return withSource(modules, async ({ compile, overlay, builtInSource, bytesReader }) => {
    const layout = compile({ text: await builtInSource('pcap') });
    const walk = (bytes) => overlay(layout, bytesReader(bytes)).find('packets').count;
    const trial = (count, counted) => {
      const bytes = Buffer.concat([HEADER, packets(count)]);
      return () =>
        timed(() => {
          if (counted(bytes) !== count) throw new Error('The packets were miscounted.');
        });
    };
    const [many, few, plain] = await alternate(15, trial(1e6, walk), trial(1e5, walk), trial(1e6, plainLoop));
    report('Walking a million packets, against 100,000', `${ms(many)}, ${ms(few)}`, many / few, { most: 12 });
    report('The same, against a plain loop over the headers', `${ms(many)}, ${ms(plain)}`, many / plain, {
      most: 5,
    });
  });
}

export default async function formats(rig, report) {
  await firstScreen(rig, report);
  await walking(report);
}
