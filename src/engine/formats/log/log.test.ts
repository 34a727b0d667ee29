import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pasted } from '../../../../test/readings';
import { readPasted } from '../paste';

const pairs = (bytes, joint = ' ') =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(joint);
const upper = (bytes, joint = ' ') => pairs(bytes, joint).toUpperCase();
const bare = (bytes, prefix = '') => Array.from(bytes, (byte) => prefix + byte.toString(16)).join(' ');
const picture = (bytes) =>
  Array.from(bytes, (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
const coloured = (start) => (bytes, i) => `${start}[0;32mI (${4410 + i}) link: ${pairs(bytes)} ${start}[0m`;

/** Each writes one line for some bytes, as the program of that name does. */
const LOGS = {
  'ESP-IDF': (bytes, i) => `I (${312 + 10 * i}) GATTS_DEMO: ${pairs(bytes)} `,
  'ESP-IDF, with a line of words': (bytes, i) =>
    `I (${i}) uart: Read ${bytes.length} bytes, retry 10\nI (${i}) uart: ${pairs(bytes)}`,
  'colour codes': coloured('\x1b'),
  'colour codes with no ESC': coloured(''),
  'colour codes with ^[': coloured('^['),
  'colour codes with \\033': coloured('\\033'),
  'colour codes with \\x1b': coloured('\\x1b'),
  'colour codes with ␛': coloured('␛'),
  'ESPHome’s UART': (bytes, i) =>
    `[09:14:0${i}][D][uart_debug:114]: ${i % 2 ? '>>>' : '<<<'} ${upper(bytes, ':')}`,
  'ESPHome’s dotted bytes': (bytes, i) =>
    `[11:20:4${i}][V][modbus:051]: Modbus write: ${upper(bytes, '.')}${bytes.length > 4 ? ` (${bytes.length})` : ''}`,
  Zephyr: (bytes, i) =>
    `[00:00:0${i}.123,456] <inf> main: rx\n${' '.repeat(31)}${pairs(bytes).padEnd(24)} |${picture(bytes)}`,
  'print_hex_dump with no addresses': (bytes, i) =>
    `[ 1234.56789${i}] spi0: ${pairs(bytes).padEnd(48)} ${picture(bytes)}`,
  'the kernel’s %*ph': (bytes, i) => `[   12.00000${i}] i2c_hid 1-002c: input: ${pairs(bytes)}`,
  journalctl: (bytes, i) => `Dec 24 10:15:0${i} pi reader[812]: ${pairs(bytes)}`,
  logcat: (bytes, i) => `12-24 10:15:0${i}.123  1234  5678 D BleService: onChanged ${upper(bytes)}`,
  'brief logcat': (bytes) => `D/NfcTag  ( 1234): response=${upper(bytes, '')}`,
  'nRF Connect': (bytes, i) =>
    `I\t10:15:0${i}.123\tNotification received from 00002a37-0000-1000-8000-00805f9b34fb, value: (0x) ${upper(bytes, '-')}`,
  pymodbus: (bytes, i) =>
    `2031-05-06 07:08:0${i},101 DEBUG logging:103 ${i % 2 ? 'RECV' : 'SEND'}: ${bare(bytes, '0x')}`,
  libmodbus: (bytes) => `Sending request\n[${upper(bytes, '][')}]`,
  gatttool: (bytes) => `Notification handle = 0x002a value: ${pairs(bytes)} `,
  'gatttool’s prompt': (bytes) =>
    `[C4:7C:8D:6A:3B:21][LE]> char-read-hnd 0x0035\nCharacteristic value/descriptor: ${pairs(bytes)} `,
  bluetoothctl: (bytes) =>
    `[CHG] Device C4:7C:8D:6A:3B:21 ManufacturerData Value:\n  ${pairs(bytes).padEnd(48)} ${picture(bytes)}`,
  candump: (bytes, i) => `  can0  ${i % 2 ? '18FEF100' : '     123'}   [${bytes.length}]  ${upper(bytes)}`,
  'candump -ta -a': (bytes, i) =>
    ` (1436509052.24971${i})  can0  7E8   [${bytes.length}]  ${upper(bytes).padEnd(24)}  '${picture(bytes)}'`,
  'candump -L': (bytes, i) => `(1436509052.24971${i}) vcan0 044#${upper(bytes, '')}`,
  'python-can': (bytes, i) =>
    `Timestamp: 1600000000.00000${i}    ID: 0123    S Rx                DLC:  ${bytes.length}    ${pairs(bytes)}     Channel: can0`,
  'Arduino’s monitor': (bytes, i) => `10:15:0${i}.123 -> Card UID: ${bare(bytes).toUpperCase()}`,
  'Arduino’s CAN library': (bytes) =>
    `Standard ID: 0x7E8       DLC: ${bytes.length}  Data: 0x${upper(bytes, ' 0x')}`,
  'a count before': (bytes) => `uart rx len=${bytes.length} ${pairs(bytes)}`,
  'a count in words': (bytes) => `Received ${bytes.length} bytes from 192.168.10.20:5020: ${pairs(bytes)}`,
  'a count after': (bytes) => `RX ${upper(bytes)} (${bytes.length} bytes)`,
  identifiers: (bytes, i) => `t=${10 + i} id=21 data=${pairs(bytes)} rssi=-70`,
  'a MAC address': (bytes) => `Packet from 24:6f:28:aa:bb:01, data: ${pairs(bytes)}`,
  milliseconds: (bytes, i) => `${1003 + 517 * i}: ${upper(bytes)}`,
  'Java’s lists': (bytes, i) =>
    `12-24 10:15:0${i}.123  12  56 I App: value=[${Int8Array.from(bytes).join(', ')}]`,
};

describe.each(Object.entries(LOGS))('%s', (_, write) => {
  test('reads back', () => {
    const payloads = fc.array(fc.uint8Array({ minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 4 });
    const readsBack = (later) => {
      const all = [Uint8Array.of(0x11, 0x04, 0xa5, 0x7e), ...later];
      const text = all.map(write).join('\n');
      const { label, reading } = readPasted(text);
      expect(pasted(text), `${label}\n${text}`).toBe(all.map((bytes) => pairs(bytes, '')).join(''));
      expect(reading.warnings, text).toEqual([]);
    };
    fc.assert(fc.property(payloads, readsBack), {
      seed: 14,
      includeErrorInReport: true,
      numRuns: Number(process.env.RUNS ?? 25),
    });
  });
});

test.each([
  ['value: d2 00', 'd200'],
  ['rx dev=12 a5 5a 01', 'a55a01'],
  ['foo=12 a5 5a\nfoo=b2 a5 5a', '12a55ab2a55a'],
  ['rx t=12.50 a5 5a 01 12:30:15', 'a55a01'],
  ['[ 12.345678] i2c_write: i2c-1 #0 a=050 f=0000 l=2 [00-10]', '0010'],
  ['I (7) link: 10 02', '1002'],
  ['I (7) link: 12 db 01 b2', '12db01b2'],
  ['Tx:000012-01 03 00 0A', '0103000a'],
  ['sent 10 01 02 03 04 05 06 07 08 09 0a\nsent 3 01 02 03', '0102030405060708090a010203'],
  ['1699999999 01 02 ff\n1700000000 04 05 fe', '0102ff0405fe'],
  ['0.001234 AA BB CC', 'aabbcc'],
  ['-> AA.55.01', 'aa5501'],
  ['01 02 03 header\n04 05 body', '0102030405'],
  ['CRC: 12345678', '12345678'],
  ['{"time":"12:00:01","payload":"0102a3"}', '0102a3'],
  [String.raw`[12:00:01] rx: \x01\x02`, '0102'],
  ['[12:00:01][D][uart_debug:196]: <<< 0b00000001 (0x01), 0b00000010 (0x02)', '0102'],
  ['RX: 06', '06'],
  ['RX: db 01 02', 'db0102'],
  ['RX:01:02:03', '010203'],
  ['ADC:01:02:03:04', '01020304'],
  ['[09:14:02][D][uart:1]: <<< 11:04:02', '110402'],
  ['wifi: MAC 24:6f:28:aa:bb:01', '246f28aabb01'],
  ['Hardware is Ethernet, address is 001b.54aa.bb01', '001b54aabb01'],
  ['Data: 12 200 3\nData: 12 20 34', '0cc8030c1422'],
  ['TX: 01 02 RX: 03 04', '01020304'],
  ['TX: 0102 0304 05', '0102030405'],
  ['> 00 A4 04 00\n< 90 00', '00a404009000'],
  ['priv:\n    00:c3:11:22:33:\n    10:20:30\npub:\n    04\nASN1 OID: prime256v1', '00c311223310203004'],
  ['d41d8cd98f00b204e9800998ecf8427e  empty.txt', 'd41d8cd98f00b204e9800998ecf8427e'],
  ['key\n80 81 82 83 |....\n84 85 |..', '808182838485'],
  ['Page  0  1  2  3  4  5  6  7\n  12     04 A1 00 00 10 20 30 40  [ 0 0 1 ]', '04a1000010203040'],
  ['I (1) a: len=6\nI (2) a: 01 02 03 04\nI (3) a: 05 06', '010203040506'],
  ['uart:~$ \x1b[8D\x1b[Jrx: 01 02', '0102'],
  [String.raw`"\033[0m 01 02"`, '1b5b306d203031203032'],
  [String.raw`\x1b[31mred`, '1b5b33316d726564'],
  ['[ 7.000123] Code: 55 89 e5 <8b> 45 08 c3\n[ 7.000124] RBX: ffff88a1b2c3d400', '5589e58b4508c3'],
  ['[ 7.000123] Code: 55 89 e5 <0f> 0b', '5589e50f0b'],
  ['D (1) ble: 0x21\nD (2) ble: 0xc4', '21c4'],
  ['spi: 17\nspi: 00\nspi: 9c\nspi: 64', '17009c64'],
  [
    '[10:00:01][V][bus:7]: Got byte 7 (0X7)\n[10:00:01][V][bus:7]: Got byte 33 (0X21)\n[10:00:01][V][bus:7]: Got byte 0 (0X0)',
    '072100',
  ],
  ['Received: 11\nReceived: 200\nReceived: 3', '0bc803'],
  ['data[0]: 21, data[1]: 4, data[2]: B0', '2104b0'],
  ['I (1) a: data[0]: 21\nI (1) a: data[1]: B0\nI (1) a: data[2]: 04', '21b004'],
  ['2031/05/06 10:11:12 received [12 20 30 44]', '0c141e2c'],
  ['I (1) wifi: bssid: 24:6f:28:aa:bb:01\nI (2) app: data: 12 34 254 1', '0c22fe01'],
  ['I (1) net: gateway 10.10.20.11\nI (2) app: rx: 01 02', '0102'],
  ['< Command: opcode 0x200a, len 2\n  01 00\n> Event: len 3\n  0a 20 00', '01000a2000'],
  ['[01][04][00][02]\n[1]: \t10', '01040002'],
  ['0.010000 1  7E0  Rx   d 2 01 02\n0.020000 1  7E8  Rx   d 2 11 22', '01021122'],
  ['1)  10.5  Rx  0300  3  01 02 03\n2)  20.5  Rx  0400  2  11 22', '0102031122'],
  ['31-05-06 10:11:12 01 04 00 0A', '0104000a'],
  ['5/6/31 10:11:12 PM 01 04 00 0A', '0104000a'],
  ['06.05.2031 10:11:12.123 [RX] - 01 84', '0184'],
  ['2031-05-06 10:15:01.123 Gatt com.example.thermometer D onCharacteristicChanged() value=0A1B2C', '0a1b2c'],
  ['APDU: 00 B0 00 00 02\nSW: 90 00', '00b00000029000'],
  ['+EVT:RX:-45:8:4E7962626C65', '4e7962626c65'],
  ['Received <0102a3b4 c5>', '0102a3b4c5'],
  ['Block 9: 04 A1 B2 9F\nBlock 10: C3 D4 E5 F6\nBlock 11: 01 02 03 04', '04a1b29fc3d4e5f601020304'],
  [
    '  1    7   00 00 00 00  FF 07 80 69  [ 0 0 1 ]\n       6   31 32 33 34  00 00 00 0A  [ 0 0 0 ]',
    '00000000ff078069313233340000000a',
  ],
  [String.raw`open("/dev/ttyS0", O_RDWR) = 3${'\n'}write(3, "\18\0", 3) = 3`, '013800'],
  ['memory_initialization_radix=16; memory_initialization_vector=00,ff;', '00ff'],
])('%j', (text, expected) => {
  const { label, reading } = readPasted(text);
  expect(pasted(text), label).toBe(expected);
  expect(reading.warnings ?? []).toEqual([]);
});

test.each([
  ['rx len=5 01 02 03 04', 'Line 1 says 5 bytes, but 4 were found.'],
  ['Frame: AA.55.0C (3)\nFrame: AA.55.0C (6)', 'Line 2 says 6 bytes, but 3 were found.'],
  ['Frame: AA.55.0C (5)\nvalue: d2 00', 'says 5 bytes, but 3 were found'],
  ['  can0  123   [8]  01 02 03', 'says 8 bytes'],
  ['Got 20 bytes:\n01 02 03 04\n05 06 07 08', 'but 8 were found'],
  ['RX: 01 02 03 0g 04 05 06', '“0g”'],
  ['RX: 01 02 03 0', '“0”'],
  ['RX: 01 02 03 04\nretry 10 20 later', 'on line 2, such as “10 20”'],
  ['Header: 55 AA\nCommand: 06\nChecksum: 10', 'such as “06”'],
  ['01 - address\n00 0A - count\nC5 CD - checksum', 'such as “01”'],
  ['I (1) a: rx: 0a\nI (2) a: rx: 200', 'such as “200”'],
  ['I (1) a: rx: 01 02\nI (2) b: value: 25', 'such as “25”'],
  ['I (1) a: tx: 01 02\nI (2) b: got (0x1)\nI (2) b: got (0x2)\nI (2) b: got (0x3)', 'lines 2, 3, 4'],
  ['{"frame":"55aa0102","body":"0102"}', 'different keys'],
  ['RX: 01 02 03 04 ...', 'incomplete'],
  ['0000: 41 42  AB\n0002: 43 44  CD\nreply 01 02 03 04', 'on line 3 does not fit'],
])('%j warns', (text, warning) => {
  const { label, reading, fault } = readPasted(text);
  expect(reading?.warnings.join(), `${label} ${fault?.message}`).toContain(warning);
});

test.each([
  'Meeting at 10:30 on 12-24, room 12 or 14',
  'Please call me on 555 12 34 56 78',
  'temp=23.50 hum=45.20',
  'It is Copyright (C) 1986, 1987, 1988, 1989, 1990 by those who wrote it',
  'merge 0dc787a9f2 later',
])('%j stays text', (text) => expect(readPasted(text).isText).toBe(true));

test('what was left out can be had as another reading', () => {
  expect(pasted('from 24:6f:28:aa:bb:01 data: 01', { label: 'All hex among other text' })).toBe(
    '246f28aabb0101',
  );
  expect(pasted('node 21 a5 5a 01', { label: 'Hex without each line’s first number' })).toBe('a55a01');
});

test('a command’s arguments are not its output', () => {
  expect(pasted('me@pi:~ $ i2ctransfer -y 1 w1@0x50 0x10 r2\n0x01 0xa0')).toBe('01a0');
  expect(pasted('$ i2cget -y 1 0x50 0x10\n0x5a')).toBe('5a');
});

test('bytes that a log shows twice are reported, and can be left out', () => {
  const text = 'send: 01 06 00 2a\nrecv: 01 06 00 2a\nParsing: 01 06 00 2a';
  expect(readPasted(text).reading.warnings.join()).toContain('on line 3 repeat those before');
  expect(pasted(text, { label: 'Bytes among other text, without repeats' })).toBe('0106002a0106002a');
});

test.each([
  ['10:11:12 regs: [1, 300, 5, 6, 7, 8]', '300 does not fit'],
  ['memory_initialization_radix=16;\nmemory_initialization_vector=\n01;\n02;', 'more values follow'],
])('%j is refused', (text, message) => expect(readPasted(text).fault?.message).toContain(message));

test('a fault keeps its place among colour codes', () => {
  expect(readPasted('\x1b[32m01 02 03 0g\x1b[0m').fault.at).toBe(15);
});
