// Tells a file's format from its first bytes. It imports no layout, so that opening a file loads none.

export interface KnownFormat {
  /** The name of its `.ksy` file, without the extension. */
  id: string;
  title: string;
}

/** How much of a file's head `recognise` looks at. A GPT header can lie 4096 bytes in. */
export const MAGIC_BYTES = 8192;

/** Bytes past the end of the head read as NaN, which fails every test for a range. */
class Head {
  constructor(
    private readonly bytes: Uint8Array,
    readonly fileLength: number,
  ) {}

  /** Each character of a magic stands for a byte. */
  has(at: number, ...magics: string[]): boolean {
    return magics.some((magic) => [...magic].every((char, i) => this.bytes[at + i] === char.charCodeAt(0)));
  }

  u8(at: number): number {
    return this.bytes[at] ?? Number.NaN;
  }

  u16(at: number): number {
    return this.u8(at) + 0x100 * this.u8(at + 1);
  }

  u32(at: number): number {
    return this.u16(at) + 0x10000 * this.u16(at + 2);
  }
}

function isBmp(head: Head): boolean {
  const headerLength = head.u32(14);
  const planesAt = headerLength === 12 ? 22 : 26;
  return (
    head.has(0, 'BM') &&
    [12, 16, 40, 52, 56, 64, 108, 124].includes(headerLength) &&
    head.u16(planesAt) === 1 &&
    head.u16(planesAt + 2) <= 64
  );
}

function isPe(head: Head): boolean {
  if (!head.has(0, 'MZ')) return false;
  const at = head.u32(0x3c);
  if (at + 4 <= MAGIC_BYTES) return head.has(at, 'PE\0\0');
  // The signature is out of sight. Linkers align it, and put the DOS relocations right after the DOS header.
  return at % 8 === 0 && at < Math.min(head.fileLength, 1 << 20) && head.u16(0x18) === 0x40;
}

function isMbr(head: Head): boolean {
  if (!head.has(510, '\x55\xaa')) return false;
  const entries = [446, 462, 478, 494];
  const used = entries.filter((at) => head.u8(at + 4) !== 0);
  // A volume's boot sector ends the same way, and some list the volume itself, at sector 0. Its name proves
  // nothing: a disk that was partitioned later keeps it.
  return (
    entries.every((at) => head.has(at, '\0', '\x80')) &&
    used.every((at) => head.u32(at + 12) > 0) &&
    used.some((at) => head.u32(at + 8) > 0)
  );
}

const PCAP_MAGICS = ['\xa1\xb2\xc3\xd4', '\xd4\xc3\xb2\xa1', '\xa1\xb2\x3c\x4d', '\x4d\x3c\xb2\xa1'];

/** The first that matches wins, so GPT comes before the MBR that protects it. */
const FORMATS: [id: string, title: string, matches: (head: Head) => boolean][] = [
  ['png', 'PNG image', (head) => head.has(0, '\x89PNG\r\n\x1a\n')],
  ['jpeg', 'JPEG image', (head) => head.has(0, '\xff\xd8\xff') && head.u8(3) >= 0xc0],
  ['gif', 'GIF image', (head) => head.has(0, 'GIF87a', 'GIF89a')],
  ['bmp', 'BMP image', isBmp],
  ['tiff', 'TIFF image', (head) => head.has(0, 'II*\0', 'MM\0*', 'II+\0\x08\0', 'MM\0+\0\x08')],
  ['wav', 'WAV audio', (head) => head.has(0, 'RIFF', 'RIFX', 'RF64', 'BW64') && head.has(8, 'WAVE')],
  ['zip', 'ZIP archive', (head) => head.has(0, 'PK\x03\x04', 'PK\x05\x06')],
  ['gzip', 'gzip data', (head) => head.has(0, '\x1f\x8b\x08') && head.u8(3) < 0x20],
  ['elf', 'ELF executable', (head) => head.has(0, '\x7fELF\x01', '\x7fELF\x02')],
  ['pe', 'PE executable', isPe],
  ['pcap', 'pcap capture', (head) => head.has(0, ...PCAP_MAGICS)],
  [
    'pcapng',
    'pcapng capture',
    (head) => head.has(0, '\n\r\r\n') && head.has(8, '\x1a\x2b\x3c\x4d', '\x4d\x3c\x2b\x1a'),
  ],
  ['sqlite', 'SQLite database', (head) => head.has(0, 'SQLite format 3\0')],
  ['npy', 'NumPy array', (head) => head.has(0, '\x93NUMPY')],
  ['gpt', 'GPT partition table', (head) => [512, 4096].some((at) => head.has(at, 'EFI PART\0\0\x01\0'))],
  ['mbr', 'MBR partition table', isMbr],
];

export const KNOWN_FORMATS: KnownFormat[] = FORMATS.map(([id, title]) => ({ id, title }));

/** `head` is the first `MAGIC_BYTES` of a file of `length` bytes, or all of a shorter one. */
export function recognise(head: Uint8Array, length: number): KnownFormat | undefined {
  const seen = new Head(head, length);
  return KNOWN_FORMATS[FORMATS.findIndex(([, , matches]) => matches(seen))];
}
