// The start screen's examples. Every byte of them is made here.
import { gap, literal, repeat } from '../../../engine/document/piece';
import { concatAll } from '../../../engine/document/tree';
import { encodeText } from '../../../engine/values/encodings';
import { pasteText } from '../../files/pasting/importing';
import { runCommand } from '../../workspace/commands';
import { showPanel } from '../../workspace/screen';
import { addLikeness } from '../../workspace/tab-note';
import type { View } from '../../workspace/view';
import { activeTab, addTab, updateTab } from '../../workspace/workspace';
import { addLayout } from '../layouts/overlays';
import { showNumbers } from '../numbers/numbers';

const ascii = (text: string): Uint8Array => encodeText(text, 'ASCII');

function packed(length: number, write: (view: DataView) => void): Uint8Array {
  const bytes = new Uint8Array(length);
  write(new DataView(bytes.buffer));
  return bytes;
}

/** One period of a tone in 16-bit samples. */
const tone = (samples: number, little: boolean): Uint8Array =>
  packed(2 * samples, (view) => {
    for (let i = 0; i < samples; i++)
      view.setInt16(2 * i, 1000 + 900 * Math.sin((2 * Math.PI * i) / samples), little);
  });

const show = (id: number, change: Partial<View>): void =>
  updateTab(id, ({ view }) => ({ view: { ...view, ...change } }));

export function recording(): void {
  const { id, saved } = addTab('recording.raw', {
    tree: repeat(literal(tone(400, false)), 2 ** 31),
    base: 0n,
  });
  show(id, { group: 2, little: true, radix: 10 });
  showPanel('inspect');
  addLikeness(
    id,
    saved,
    'These 16-bit samples should make a smooth wave, but their bytes are in the wrong order.',
    {
      label: 'Swap them',
      run: () => runCommand('Swap bytes'),
    },
  );
}

export async function debuggerDump(): Promise<void> {
  const word = (i: number): string => {
    const view = new DataView(packed(4, (own) => own.setFloat32(0, 20.5 + i / 4)).buffer);
    return `0x${view.getUint32(0).toString(16)}`;
  };
  const rows = Array.from(
    { length: 8 },
    (_, row) =>
      `0x${(0x20000100 + 16 * row).toString(16)} <celsius+${16 * row}>:\t${[0, 1, 2, 3].map((i) => word(4 * row + i)).join('\t')}`,
  );
  await pasteText(['(gdb) x/32xw celsius', ...rows].join('\n'), { name: 'gdb.bin' });
  const tab = activeTab();
  if (!tab) return;
  show(tab.id, { group: 4, little: true });
  showPanel('guess');
  showNumbers(tab.id, { type: 'f32' }, undefined);
}

export function firmware(): void {
  const vectors = packed(64, (view) => {
    for (let i = 0; i < 16; i++) view.setUint32(4 * i, i ? 0x08000101 + 8 * i : 0x20005000, true);
  });
  const [banner, serial] = [ascii('Nybble demo firmware 1.0\0Ready.\0'), ascii('SERIAL 00421977\0')];
  const tree = concatAll([
    literal(vectors),
    gap(0x400 - 64),
    literal(banner),
    gap(0x17fff800 - 0x400 - banner.length),
    literal(serial),
  ]);
  addTab('demo.hex', { tree, base: 0x08000000n }, { firmware: { format: 'ihex', start: 0x08000109 } });
  showPanel('segments');
}

const WAV = `enum coding : uint16_t { PCM = 1, IEEE_FLOAT = 3 };

struct wav {
    char riff[4] == "RIFF";
    uint32_t size;
    char wave[4], fmt[4];
    uint32_t fmt_size;
    enum coding coding;
    uint16_t channels;
    uint32_t rate, bytes_per_second;
    uint16_t frame_size, bits;
    char data[4];
    uint32_t data_size;
    int16_t samples[data_size / 2];
};
`;

export async function fileHeader(): Promise<void> {
  const samples = tone(100, true);
  const header = packed(44, (view) => {
    for (const [at, value] of [
      [4, 36 + samples.length],
      [16, 16],
      [20, 0x10001],
      [24, 44_100],
      [28, 88_200],
      [32, 0x100002],
      [40, samples.length],
    ] as const) {
      view.setUint32(at, value, true);
    }
  });
  for (const [at, text] of [
    [0, 'RIFF'],
    [8, 'WAVEfmt '],
    [36, 'data'],
  ] as const)
    header.set(ascii(text), at);
  const tab = addTab('tone.wav', { tree: concatAll([literal(header), literal(samples)]), base: 0n });
  await addLayout(tab.id, { text: WAV }, { start: 0 });
}

export function wideText(): void {
  const text = '\ufeffcity;temperature\r\nZürich;21.5 °C\r\nŁódź;19.0 °C\r\n';
  const { id } = addTab('export.csv', { tree: literal(encodeText(text, 'UTF-16LE')), base: 0n });
  show(id, { encoding: 'UTF-16LE' });
  showPanel('text');
}
