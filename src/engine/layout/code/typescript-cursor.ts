// The methods of the TypeScript reader's cursor. Each uses only those above it.
export const TYPESCRIPT_METHODS = {
  checked: `checked(count: number): number {
  if (count < 0) throw new RangeError(\`A size or count comes to \${count} at offset \${this.at}\`);
  return count;
}`,
  skip: `skip(size: number): void {
  this.at += this.checked(size);
}`,
  pass: `pass(size: number): number {
  if (this.checked(size) && this.at + size > this.end) throw new EndOfData(\`\${size} bytes are needed at offset \${this.at}\`);
  this.at += size;
  return this.at - size;
}`,
  take: `take(size: number): Uint8Array {
  return this.data.subarray(this.pass(size), this.at);
}`,
  spare: `spare<T>(value: T, size: number): T {
  this.pass(size);
  return value;
}`,
  bits: `bits(size: number, order: string, shift: number, width: number, signed: boolean): bigint {
  const raw = this.take(size);
  const bytes = Array.from(raw, (byte, i) => (size > 1 && (order === "CDAB" || order === "BADC") ? raw[i ^ 1] : byte));
  if (order === "little" || order === "CDAB") bytes.reverse();
  const value = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return (signed ? BigInt.asIntN : BigInt.asUintN)(width, value >> BigInt(shift));
}`,
  floating: `/** The nearest double. With \`storedOne\`, the leading bit is stored, as in x87's format. */
floating(bits: bigint, exponentBits: number, fractionBits: number, storedOne: number): number {
  const top = 2 ** exponentBits - 1;
  const one = 1n << BigInt(fractionBits);
  const fraction = bits & (one - 1n);
  const high = Number(bits >> BigInt(fractionBits + storedOne));
  const exponent = high & top;
  const sign = high > top ? -1 : 1;
  if (storedOne && Boolean(bits & one) !== Boolean(exponent)) return NaN;
  if (exponent === top) return fraction ? NaN : sign * Infinity;
  const power = Math.max(exponent, 1) - (top >> 1) - fractionBits;
  const half = Math.trunc(power / 2);
  return sign * Number(exponent ? fraction | one : fraction) * 2 ** half * 2 ** (power - half);
}`,
  bcd: `bcd(bits: bigint): bigint {
  const digits = bits.toString(16);
  if (/[a-f]/.test(digits)) throw new RangeError(\`0x\${digits} is not BCD, before offset \${this.at}\`);
  return BigInt(digits);
}`,
  ended: `/** The bytes before a NUL of \`unit\` bytes, within \`size\` if that is given. */
ended(unit: number, size?: number): Uint8Array {
  const bytes = this.data.subarray(this.at, size === undefined ? this.end : this.at + size);
  let length = 0;
  while (length < bytes.length && (length + unit > bytes.length || bytes.subarray(length, length + unit).some(Boolean))) length += unit;
  return this.take(size ?? length + unit).subarray(0, length);
}`,
  counted: `/** The bytes after a count of \`prefix\` bytes, all within \`size\` if that is given. */
counted(prefix: number, order: string, unit: number, size?: number): Uint8Array {
  if (size !== undefined && size < prefix) return this.take(size);
  const length = Number(this.bits(prefix, order, 0, 8 * prefix, false)) * unit;
  return this.take(size === undefined ? length : size - prefix).subarray(0, length);
}`,
  latin1: `latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}`,
  ascii: `ascii(bytes: Uint8Array): string {
  return this.latin1(bytes).replace(/[\\x80-\\xff]/g, "\\ufffd");
}`,
  mapped: `mapped(bytes: Uint8Array, characters: string): string {
  return Array.from(bytes, (byte) => characters[byte]).join("");
}`,
  utf32: `utf32(bytes: Uint8Array, little: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) => {
    const code = 4 * i + 4 > bytes.length ? 0xfffd : view.getUint32(4 * i, little);
    return String.fromCodePoint(code > 0x10ffff || code >> 11 === 0x1b ? 0xfffd : code);
  }).join("");
}`,
  strictly: `strictly(bytes: Uint8Array, label: string): string | undefined {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}`,
  text: `text(bytes: Uint8Array): string {
  return this.strictly(bytes, "utf-8") ?? this.latin1(bytes);
}`,
  decoded: `/** U+FFFD stands for each unit that is part of no character. */
decoded(bytes: Uint8Array, label: string, unit: number): string {
  const whole = this.strictly(bytes, label);
  if (whole !== undefined) return whole;
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const characterOf = (size: number) => this.strictly(bytes.subarray(at, at + size), label);
    const size = [1, 2, 3, 4].find(characterOf);
    text += size ? characterOf(size) : "\\ufffd";
    at += size ?? unit;
  }
  return text;
}`,
  enter: `enter<T extends object>(value: T): T {
  this.open.push({ field: this.field, value });
  return value;
}`,
  leave: `leave<T>(value: T): T {
  this.open.pop();
  return value;
}`,
  times: `times<T>(count: number, read: () => T): T[] {
  const items = this.enter<T[]>([]);
  for (let left = this.checked(count); left > 0; left--) items.push(read());
  return this.leave(items);
}`,
  rest: `rest<T>(read: () => T, size: number): T[] {
  const items = this.enter<T[]>([]);
  while (this.at + size <= this.end) {
    const start = this.at;
    items.push(read());
    if (this.at === start) throw new RangeError(\`An element takes no bytes at offset \${start}\`);
  }
  return this.leave(items);
}`,
  until: `until<T>(read: () => T, isLast: (item: T) => unknown): T[] {
  const items = this.enter<T[]>([]);
  for (;;) {
    const start = this.at;
    const item = read();
    const after = this.at;
    // The condition counts the bytes that are left from the start of its element.
    this.at = start;
    const isDone = isLast(item);
    this.at = after;
    items.push(item);
    if (isDone) return this.leave(items);
    if (after === start && items.length > 10000) throw new RangeError(\`An element takes no bytes at offset \${start}\`);
  }
}`,
  narrow: `narrow(size: number): [number, number] {
  const bounds: [number, number] = [this.at + this.checked(size), this.end];
  this.end = Math.min(...bounds);
  return bounds;
}`,
  widen: `widen(bounds: [number, number]): void {
  [this.at, this.end] = bounds;
}`,
  sized: `sized<T>(size: number, read: () => T): T {
  const bounds = this.narrow(size);
  const value = read();
  this.widen(bounds);
  return value;
}`,
  elsewhere: `elsewhere<T>(offset: number, read: () => T): T {
  const { at, end } = this;
  [this.at, this.end] = [this.origin + this.checked(offset), this.data.length];
  const value = read();
  [this.at, this.end] = [at, end];
  return value;
}`,
  index: `index(): number {
  return this.open.map(({ value }) => value).filter(Array.isArray).at(-1)?.length ?? this.record;
}`,
  structs: `structs(): object[] {
  return this.open.map(({ value }) => value).filter((value) => !Array.isArray(value)).reverse();
}`,
  root: `root(): object {
  return this.open[0].value;
}`,
  parent: `parent(): object {
  return this.structs()[1];
}`,
  member: `/** A field that has been read, or is being read. */
member(of: any, name: string): any {
  if (Object.hasOwn(of, name)) return of[name];
  const inner = this.open.find(({ field }, i) => field === name && this.open[i - 1]?.value === of);
  if (!inner) throw new RangeError(\`No field named \${name} has been read at offset \${this.at}\`);
  return inner.value;
}`,
  outer: `outer(name: string): any {
  return this.member(this.structs().find((struct) => Object.hasOwn(struct, name)) ?? {}, name);
}`,
  finished: `finished(items: any[]): any[] {
  if (this.open.some(({ value }) => value === items)) throw new RangeError(\`An array is needed whole while it is being read, at offset \${this.at}\`);
  return items;
}`,
  item: `item(items: any[], index: number): any {
  if (!(index in items)) throw new RangeError(\`There is no element \${index}, at offset \${this.at}\`);
  return items[index];
}`,
  named: `named<T extends number | bigint>(value: T, names: Map<bigint, string>): T | string {
  return names.get(BigInt(value)) ?? value;
}`,
  code: `code(value: number | bigint | string, names: Map<bigint, string>): number | bigint | string {
  return [...names].find(([, name]) => name === value)?.[0] ?? value;
}`,
};
