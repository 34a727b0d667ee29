const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function formatCount(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 byte", "2,048 bytes". */
export function plural(count: number | bigint, noun: string): string {
  return `${formatCount(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** A rounded size for a glance: "1,593 bytes", "1.2 MiB". */
export function formatSize(bytes: number): string {
  if (bytes < 10_000) return plural(bytes, 'byte');
  const power = Math.min(UNITS.length, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power - 1]}`;
}

/** Twelve digits, and no zeros that would pass for more. */
export function roundedText(value: number): string {
  const rounded = Number(value.toPrecision(12));
  return Math.abs(rounded) >= 1e12 ? rounded.toExponential() : String(rounded);
}
