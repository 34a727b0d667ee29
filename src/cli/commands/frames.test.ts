import { expect, test } from 'vitest';
import { file, nybble } from '../../../test/command';
import { fromText } from '../../hosts/node/library';

const LOG = `10:00:00.000 TX: 01 03 00 00 00 01 84 0A
10:00:00.100 RX: 01 03 02 00 2A 39 9B
10:00:01.000 TX: 01 03 00 00 00 01 84 0A
10:00:01.100 RX: 01 03 02 00 2B 39 9B
10:00:02.000 RX: 01 83 02 C0 F1
`;
const LAYOUT = 'struct reply { uint8_t id, function, count, high, low, crc[2]; };';
const path = file('modbus.log', LOG);

test('frames names the checksum, and marks the frame that fails it', async () => {
  const { out, err } = await nybble('frames', path);
  expect(err).toContain('The checksum is CRC-16/MODBUS, little-endian. 1 frame fails it.');
  expect(out.split('\n')[3]).toBe('10:00:01.100  RX  01:03  01 03 02 00 2B 39 9B  wrong checksum');
});

test('CSV has the filtered frames, with a column for each field', async () => {
  const { out } = await nybble('frames', path, '--id', '1:0x83', '--layout', LAYOUT, '--csv');
  expect(out.split('\r\n')).toEqual([
    'line,time,seconds,direction,id,bytes,checksum,field.id,function,count,high,low,crc[0],crc[1]',
    '5,10:00:02.000,2,RX,01:83,01 83 02 C0 F1,right,1,131,2,192,241,,',
    '',
  ]);
});

test('JSON and the library give the same frames', async () => {
  const printed = JSON.parse((await nybble('frames', path, '--layout', LAYOUT, '--json')).out);
  const given = [];
  for await (const frame of (await fromText(LOG, { onWarning() {} })).frames({ layout: LAYOUT }))
    given.push({ ...frame, bytes: Buffer.from(frame.bytes).toString('hex') });
  expect(given).toEqual(printed);
  expect(given.map(({ changed }) => changed)).toEqual([[], [], [], [4], []]);
  expect(given[3]).toMatchObject({ seconds: 1.1, checksum: { isRight: false }, fields: { low: 43 } });
  expect(given[4].error).toContain('crc');
});

test('what cannot be listed is refused, with the cause', async () => {
  expect(await nybble('frames', path, '--id', '7E8')).toMatchObject({
    status: 2,
    err: expect.stringContaining('No frame has the identifier “7E8”. The log has 01:03, 01:83.'),
  });
  expect((await nybble('frames', file('prose.txt', 'Nothing to see.'))).err).toContain(
    'No frames were found.',
  );
  const log = await fromText(LOG, { onWarning() {} });
  const first = (frames) => frames[Symbol.asyncIterator]().next();
  await expect(first(log.frames({ id: 3 }))).rejects.toThrow('must be a string');
  await expect(first(log.remove(0, 1).frames())).rejects.toThrow('unedited');
});
