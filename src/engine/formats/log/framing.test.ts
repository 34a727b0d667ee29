import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPasted } from '../paste';
import { directionOf, idOf, isFrameList, stampOf } from './frame-list';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const pairs = (bytes, joint = ' ') => hex(bytes).toUpperCase().match(/../g).join(joint);
const ROW = '00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f';

/** Each frame as its seconds, direction, identifier and bytes. */
function framesOf(text) {
  const { frames, bytes } = readPasted(text).reading;
  return Array.from(frames.starts, (start, i) =>
    [
      Number.isNaN(frames.seconds[i]) ? '' : frames.seconds[i],
      directionOf(frames, i),
      idOf(frames, i),
      hex(bytes.subarray(start, frames.ends[i])),
    ].join('|'),
  );
}

/** Each writes the frame that comes after `i` seconds. */
const CAN_LOGS = {
  'candump -ta -x': (id, way, data, i) =>
    ` (170000000${i}.250000)  can0  ${way.toUpperCase()} - -  ${id}   [${data.length}]  ${pairs(data)}`,
  'Vector ASC': (id, way, data, i) => `   ${i}.015991 1  ${id}x   ${way}   d ${data.length} ${pairs(data)}`,
  'PCAN 1.1': (id, way, data, i) =>
    `     ${i + 1})      ${i + 1}059.9  ${way}     ${id}  ${data.length}  ${pairs(data)}`,
  'PCAN 2.0': (id, way, data, i) =>
    `      ${i + 1}      ${i + 1}059.900 DT ${id} ${way} ${data.length}  ${pairs(data)}`,
  SavvyCAN: (id, way, data, i) => `16${i}064000,${id},true,${way},0,${data.length},${pairs(data, ',')},`,
  'python-can': (id, way, data, i) =>
    `Timestamp: 160000000${i}.000001    ID: ${id}    X ${way}     DLC:  ${data.length}    ${pairs(data)}     Channel: can0`,
};

test.each(Object.entries(CAN_LOGS))('%s gives back its frames', (_, write) => {
  const frame = fc.tuple(
    fc.constantFrom('18FEF100', '00000123'),
    fc.constantFrom('Rx', 'Tx'),
    fc.uint8Array({ minLength: 2, maxLength: 8 }),
  );
  const readsBack = (later) => {
    const all = [['0CF00400', 'Rx', Uint8Array.of(0x11, 0x04, 0xa5, 0x7e)], ...later];
    const text = all.map((each, i) => write(...each, i)).join('\r\n');
    expect(framesOf(text)).toEqual(
      all.map(([id, way, data], i) => `${i}|${way.toUpperCase()}|${id}|${hex(data)}`),
    );
  };
  fc.assert(fc.property(fc.array(frame, { maxLength: 4 }), readsBack), { seed: 17, numRuns: 8 });
});

test.each([
  [
    '  can0  123   [2]  01 A2\n  can0  7DF   [0] \n  can0  124   [1]  03',
    ['||123|01a2', '||7DF|', '||124|03'],
  ],
  [
    '(1436509052.200000) vcan0 044#2A366C\n(1436509052.450000) vcan0 0F6#7A',
    ['0||044|2a366c', '0.25||0F6|7a'],
  ],
  [
    ' (000.000000)  can0  123   [1]  01\n (000.200000)  can0  123   [1]  02\n (000.100000)  can0  123   [1]  03',
    ['0||123|01', '0.2||123|02', '0.3||123|03'],
  ],
  [
    'Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4\n1000,0000021A,false,Rx,0,3,FE,36,12,00,\n3000,0000027A,false,Tx,0,4,10,36,12,11,',
    ['0|RX|0000021A|fe3612', '0.002|TX|0000027A|10361211'],
  ],
  ['time (ms),id,data\n10,0x123,01 02 A3\n30,0x124,01 02 A4', ['0||0x123|0102a3', '0.02||0x124|0102a4']],
  [
    '2031-05-06 07:08:01,100 DEBUG SEND: 0x1 0x3 0x0 0x0 0x0 0x1 0x84 0xa\n2031-05-06 07:08:01,200 DEBUG RECV: 0x1 0x3 0x2 0x0 0x2a 0x39 0x9b\n2031-05-06 07:08:01,201 DEBUG Getting Frame - 0x3 0x2 0x0 0x2a',
    ['0|TX|01:03|010300000001840a', '0.1|RX|01:03|010302002a399b'],
  ],
  [
    'Tx:000012-00 01 00 00 00 06 11 04 00 00 00 01\nRx:000013-00 01 00 00 00 03 11 84 02',
    ['|TX|11:04|000100000006110400000001', '|RX|11:84|000100000003118402'],
  ],
  [
    '[01][03][00][00][00][01][84][0A]\nWaiting for a confirmation...\n<01><03><02><00><2A><39><9B>',
    ['|TX|01:03|010300000001840a', '|RX|01:03|010302002a399b'],
  ],
  ['23:59:59.900 -> AA 55 01\n00:00:00.100 -> AA 55 02', ['0|||aa5501', '0.2|||aa5502']],
  [
    `I (312) uart: ${ROW}\nI (322) uart: 10 11\nI (812) uart: aa bb cc`,
    [`0|||${ROW.replaceAll(' ', '')}1011`, '0.5|||aabbcc'],
  ],
  [
    'I\t10:15:01.123\tNotification received from 00002a37-0000-1000-8000-00805f9b34fb, value: (0x) 16-4A-01\nA\t10:15:01.123\t"(0x) 16-4A-01" received',
    ['0|RX|2a37|164a01'],
  ],
  ['Notification handle = 0x002a value: 01 02 a3 ', ['|RX|0x002a|0102a3']],
  [
    `[CHG] Attribute /org/bluez/hci0/dev_C4_7C/service000c/char000d Value:\n  ${ROW}  ................\n  ${'10 11'.padEnd(47)}  ..\n[CHG] Device C4:7C:8D:6A:3B:21 ManufacturerData Value:\n  ${'01 02 a3'.padEnd(47)}  ...`,
    [`|RX|char000d|${ROW.replaceAll(' ', '')}1011`, '|RX|C4:7C:8D:6A:3B:21|0102a3'],
  ],
  [
    `10:00:01 RX:\n0000: ${ROW}\n0010: 10 11\n10:00:02 TX:\n0000: 01 02 a3`,
    [`0|RX||${ROW.replaceAll(' ', '')}1011`, '1|TX||0102a3'],
  ],
  [
    'Time,Note,ID,Data\n0.5,"on, then off",1A0,01 02 A3\n1.5,,1A1,01 02 A4',
    ['0||1A0|0102a3', '1||1A1|0102a4'],
  ],
  ['>> 01 02 A3\n<< 04 05 A6', ['|>>||0102a3', '|<<||0405a6']],
  ['TX: 01 02 RX: 03 04', ['|TX||0102', '|RX||0304']],
  ['1003: AA 01 02\n1503: AA 01 03', ['0|||aa0102', '0.5|||aa0103']],
  ['321: AA 01 02\n123: AA 01 03\n321: AA 01 04', ['||321|aa0102', '||123|aa0103', '||321|aa0104']],
])('%j', (text, expected) => expect(framesOf(text)).toEqual(expected));

test('plain hex has frames, and is no log', () => {
  const { frames } = readPasted('0102a3\n\n0405\n').reading;
  expect([frames.isLog, [...frames.ends], [...frames.lines]]).toEqual([false, [3, 5], [1, 3]]);
});

test('a dump has no frames', () =>
  expect(readPasted(`00000000: ${ROW}\n00000010: ${ROW}`).reading.frames).toBeUndefined());

test('times stay as they are written, also in storage, and a damaged list is not taken', () => {
  const stored = structuredClone(readPasted('9:15:01.1 RX: 01 02\n10:15:02 RX: 01 03').reading.frames);
  expect([stampOf(stored, 0), stampOf(stored, 1)]).toEqual(['9:15:01.1', '10:15:02']);
  const lists = [stored, { ...stored, version: 2 }, { ...stored, ends: new Uint32Array(1) }, null];
  expect(lists.map(isFrameList)).toEqual([true, false, false, false]);
});
