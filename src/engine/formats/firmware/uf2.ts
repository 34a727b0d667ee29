// UF2. Each family, and each file of a container, is an image of its own.
import { plural } from '../../values/quantity';
import { LineList } from '../reading';
import { type FirmwareReading, ImageBuilder } from './image';
import { FIRMWARE_FORMATS, type ImageName, MAX_IMAGES } from './model';
import { blocksOf, FIELD, FLAG, HEADER, MAGICS, SHA2_TAG } from './uf2-blocks';

const PAGE = FIRMWARE_FORMATS.uf2.recordLength;

export function isUf2(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return (
    bytes.length >= HEADER && MAGICS.slice(0, 2).every(([at, magic]) => view.getUint32(at, true) === magic)
  );
}

/** How many blocks of one family the file has, and how many they say that there are. */
interface Tally {
  seen: number;
  promised: number;
}

function shortfall(tallies: Iterable<Tally>, blocks: number): string[] {
  // Some files number their blocks right through, whatever their families.
  const short = [...tallies].find(({ seen, promised }) => seen < promised && promised !== blocks);
  return short
    ? [
        `The file says that it has ${plural(short.promised, 'block')}, and has ${short.seen}, so it may be cut short.`,
      ]
    : [];
}

const sayOfBlocks = (list: LineList, sentence: (blocks: string) => string): string[] =>
  list.say((lines) => sentence(lines.replace('line', 'block')));

/** Reads the image with the key `wanted`, or else the first. */
export function readUf2(file: Uint8Array, wanted?: string): FirmwareReading {
  const image = new ImageBuilder(file.length >>> 1, 'block');
  const images = new Map<string, ImageName>();
  const tallies = new Map<number | undefined, Tally>();
  const aside = new LineList();
  const markers = new LineList();
  const irregular = new LineList();
  const tags = new Set<number>();
  let chosen = wanted;
  let family: number | undefined;
  let hasMd5 = false;
  let number = 0;
  let counted = 0;
  for (const block of blocksOf(file)) {
    number++;
    const { fault } = block;
    if (fault) {
      image.refuse(number, fault);
      continue;
    }
    if (block.isMarker) {
      markers.add(number);
      continue;
    }
    counted++;
    const tally = tallies.get(block.family) ?? { seen: 0, promised: 0 };
    tallies.set(block.family, tally);
    tally.seen++;
    const key = block.image;
    if (key === undefined) {
      aside.add(number);
      continue;
    }
    tally.promised = block.word(FIELD.total);
    if (!images.has(key) && images.size === MAX_IMAGES) {
      image.refuse(number, `A file holds at most ${MAX_IMAGES} images, and this block starts another.`);
      continue;
    }
    if (!images.has(key)) images.set(key, block.imageName);
    chosen ??= key;
    if (key !== chosen) continue;
    family = block.family;
    hasMd5 ||= block.has(FLAG.md5);
    if (block.has(FLAG.tags)) for (const type of block.tags.types) tags.add(type);
    if (!block.has(FLAG.file) && (block.size !== PAGE || block.address % PAGE)) irregular.add(number);
    image.add(block.address, block.bytes, HEADER, HEADER + block.size, number);
  }
  if (wanted !== undefined && !images.has(wanted)) return readUf2(file);

  const name = images.get(chosen ?? '')?.name;
  if (name && images.size === 1) image.remarks.push(`Its blocks are for ${name}.`);
  image.remarks.push(
    ...sayOfBlocks(markers, (blocks) => `Saving keeps the RP2350’s marker in ${blocks}, which is not shown.`),
    ...sayOfBlocks(
      aside,
      (blocks) => `Saving keeps what is not for flash, in ${blocks}, which is not shown.`,
    ),
    ...sayOfBlocks(
      irregular,
      (blocks) =>
        `Many boot loaders take only aligned payloads of ${PAGE} bytes, unlike ${blocks}. If yours rejects the file, write it with a payload size of ${PAGE}.`,
    ),
  );
  if (tags.size) image.remarks.push('Saving keeps its extension tags.');
  if (hasMd5) image.remarks.push('Saving brings its MD5 checksums up to date.');
  if (tags.has(SHA2_TAG))
    image.warnings.push('A tag holds a SHA-2 checksum of the firmware. Saving an edit does not update it.');
  image.warnings.push(...shortfall(tallies.values(), counted));
  return image.finish({ format: 'uf2', family, image: chosen ?? '', images: [...images.values()] }, file);
}
