import { expect, test } from 'vitest';
import { readPasted } from '../paste';
import { idOf } from './frame-list';

function read(text) {
  const { frames, bytes, warnings } = readPasted(text).reading;
  const ids = Array.from(frames.starts, (_, i) => idOf(frames, i));
  const hex = Buffer.from(bytes).toString('hex');
  return { hex, ids, seconds: [...frames.seconds], remarks: frames.remarks.join(' '), warnings };
}

const SAVVY = '1000000,000007E8,false,Rx,0,3,01,02,03,00,00\n1500000,00000123,false,Tx,0,2,11,22,00,00,00';

test.each([
  [
    'base dec  timestamps absolute\n 0.010000 1  291  Rx   d 4 16 32 10 99\n 0.020000 1  419361024x  Rx   d 2 255 7  Length = 0\n 0.030000 CANFD 1 Rx 292 1 0 2 2 1 200 102203 133',
    { hex: '10200a63ff0701c8', ids: ['123', '18FEF100', '124'], seconds: [0, 0.01, 0.02] },
  ],
  [
    'base hex  timestamps relative\n 0.010000 1  123  Rx   d 2 1A 32\n 0.020000 1  123  Rx   d 2 17 32\n 0.500000 1  ErrorFrame\n 0.010000 1  123  Rx   d 2 18 32',
    { hex: '1a3217321832', seconds: [0, 0.02, 0.53] },
  ],
  [`Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5\n${SAVVY}`, { hex: '0102031122', seconds: [0, 0.5] }],
  [SAVVY, { hex: '0102031122', ids: ['000007E8', '00000123'] }],
  ['Time,ID,DLC,D0,D1,D2\n0.5,12,2,0A,10,00\n1.5,13,3,01,02,03', { hex: '0a10010203', ids: ['12', '13'] }],
  [
    'Timestamp;ID;Data\n0,100;123;01 02 0A\n0,250;123;01 02 0B\n1,500;124;01 02 0C',
    { hex: '01020a01020b01020c', ids: ['123', '123', '124'], seconds: [0, 0.15, 1.4] },
  ],
])('%j', (text, expected) => expect(read(text)).toMatchObject({ ...expected, warnings: [] }));

test('a decimal trace refuses what is no byte, and warns of what is missing', () => {
  const start = 'base dec  timestamps absolute\n 0.01 1  291  Rx   d 2 16';
  expect(readPasted(`${start} 300`).fault.message).toContain('300 does not fit');
  expect(read(start).warnings.join()).toContain('fewer bytes on line 2');
});

test.each([
  ['03/31/2024', '04/01/2024', 1, ''],
  ['31.03.2024', '02.04.2024', 2, ''],
  ['Mar 31', 'Apr  1', 1, ''],
  ['Dec 31', 'Jan  1', 1, ''],
  ['Feb 29', 'Mar  1', 1, ''],
  ['Feb 28', 'Mar  1', 1, '28 days'],
  ['28 Feb 2024', '1 Mar 2024', 2, ''],
  ['03-31', '04-02', 2, ''],
  ['2024/3/31', '2024/4/1', 1, ''],
  ['01/02/2024', '02/02/2024', 1, 'day, month, year'],
  ['01/02/2024', '01/03/2024', 1, 'month, day, year'],
  ['24-03-31', '24-04-01', 1, 'year, month, day'],
  ['13/01/2024', '01/14/2024', 0, 'leave the dates out'],
])('from %s to %s', (from, to, days, remark) => {
  const { hex, seconds, remarks } = read(`${from} 10:00:00 RX AA 01 02 03\n${to} 10:00:01 RX AA 01 02 04`);
  expect([hex, seconds]).toEqual(['aa010203aa010204', [0, days * 86_400 + 1]]);
  expect(remarks).toEqual(remark ? expect.stringContaining(remark) : '');
});
