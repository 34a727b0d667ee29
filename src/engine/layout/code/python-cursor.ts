// The methods of the Python reader's cursor. Each uses only those above it.
export const PYTHON_METHODS = {
  checked: `def checked(self, count):
    if count < 0:
        raise ValueError(f"A size or count comes to {count} at offset {self.at}")
    return count`,
  whole: `def whole(self, value):
    if value != int(value):
        raise ValueError(f"{value} is not a whole number")
    return int(value)`,
  skip: `def skip(self, size):
    self.at += self.checked(size)`,
  take: `def take(self, size):
    if self.checked(size) and self.at + size > self.end:
        raise EOFError(f"{size} bytes are needed at offset {self.at}")
    self.at += size
    return bytes(self.data[self.at - size:self.at])`,
  spare: `def spare(self, value, size):
    self.take(size)
    return value`,
  number: `def number(self, code):
    return struct.unpack(code, self.take(struct.calcsize(code)))[0]`,
  bits: `def bits(self, size, order, shift, width, signed):
    raw = self.take(size)
    if order in ("CDAB", "BADC") and size > 1:
        raw = bytes(raw[i ^ 1] for i in range(size))
    value = int.from_bytes(raw, "big" if order in ("big", "BADC") else "little") >> shift & (1 << width) - 1
    return value - (1 << width) if signed and value >> width - 1 else value`,
  floating: `def floating(self, bits, exponent_bits, fraction_bits, stored_one):
    """The nearest double. With stored_one, the leading bit is stored, as in x87's format."""
    top = (1 << exponent_bits) - 1
    fraction = bits & (1 << fraction_bits) - 1
    exponent = bits >> fraction_bits + stored_one & top
    sign = -1.0 if bits >> fraction_bits + stored_one + exponent_bits else 1.0
    if stored_one and bool(bits >> fraction_bits & 1) != bool(exponent):
        return math.nan
    if exponent == top:
        return math.nan if fraction else sign * math.inf
    try:
        return sign * math.ldexp(fraction | bool(exponent) << fraction_bits, max(exponent, 1) - (top >> 1) - fraction_bits)
    except OverflowError:
        return sign * math.inf`,
  bcd: `def bcd(self, bits):
    if not f"{bits:x}".isdigit():
        raise ValueError(f"{bits:#x} is not BCD, before offset {self.at}")
    return int(f"{bits:x}")`,
  ended: `def ended(self, unit, size=None):
    """The bytes before a NUL of \`unit\` bytes, within \`size\` if that is given."""
    stop = self.end if size is None else min(self.end, self.at + size)
    ends = (i for i in range(self.at, stop - unit + 1, unit) if not any(self.data[i:i + unit]))
    length = max(0, next(ends, stop) - self.at)
    return self.take(length + unit if size is None else size)[:length]`,
  counted: `def counted(self, prefix, order, unit, size=None):
    """The bytes after a count of \`prefix\` bytes, all within \`size\` if that is given."""
    if size is not None and size < prefix:
        return self.take(size)
    length = self.bits(prefix, order, 0, 8 * prefix, False) * unit
    return self.take(length if size is None else size - prefix)[:length]`,
  text: `def text(self, raw):
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("latin-1")`,
  mapped: `def mapped(self, raw, characters):
    return "".join(characters[byte] for byte in raw)`,
  decoded: `def decoded(self, raw, codec, unit):
    """U+FFFD stands for each unit that is part of no character."""
    codecs.register_error(f"skip {unit}", lambda error: ("\\ufffd", min(error.start + unit, len(error.object))))
    return raw.decode(codec, f"skip {unit}")`,
  enter: `def enter(self, value):
    self.open.append((self.field, value))
    return value`,
  leave: `def leave(self):
    return self.open.pop()[1]`,
  times: `def times(self, count, read):
    items = self.enter([])
    for _ in range(self.checked(count)):
        items.append(read())
    return self.leave()`,
  rest: `def rest(self, read, size):
    items = self.enter([])
    while self.at + size <= self.end:
        start = self.at
        items.append(read())
        if self.at == start:
            raise ValueError(f"An element takes no bytes at offset {start}")
    return self.leave()`,
  until: `def until(self, read, is_last):
    items = self.enter([])
    while True:
        start = self.at
        item = read()
        # The condition counts the bytes that are left from the start of its element.
        after, self.at = self.at, start
        done = is_last(item)
        self.at = after
        items.append(item)
        if done:
            return self.leave()
        if after == start and len(items) > 10000:
            raise ValueError(f"An element takes no bytes at offset {start}")`,
  narrow: `def narrow(self, size):
    bounds = (self.at + self.checked(size), self.end)
    self.end = min(bounds)
    return bounds`,
  widen: `def widen(self, bounds):
    self.at, self.end = bounds`,
  sized: `def sized(self, size, read):
    bounds = self.narrow(size)
    value = read()
    self.widen(bounds)
    return value`,
  elsewhere: `def elsewhere(self, offset, read):
    at, end = self.at, self.end
    self.at, self.end = self.origin + self.checked(offset), len(self.data)
    value = read()
    self.at, self.end = at, end
    return value`,
  index: `def index(self):
    return next((len(value) for _, value in reversed(self.open) if isinstance(value, list)), self.record)`,
  root: `def root(self):
    return self.open[0][1]`,
  parent: `def parent(self):
    return [value for _, value in self.open if isinstance(value, dict)][-2]`,
  member: `def member(self, of, name):
    """A field that has been read, or is being read."""
    if name in of:
        return of[name]
    for (_, outer), (field, value) in zip(self.open, self.open[1:]):
        if outer is of and field == name:
            return value
    raise LookupError(f"No field named {name} has been read at offset {self.at}")`,
  outer: `def outer(self, name):
    structs = (value for _, value in reversed(self.open) if isinstance(value, dict))
    return self.member(next((value for value in structs if name in value), {}), name)`,
  finished: `def finished(self, items):
    if any(value is items for _, value in self.open):
        raise LookupError(f"An array is needed whole while it is being read, at offset {self.at}")
    return items`,
  item: `def item(self, items, index):
    return items[self.checked(index)]`,
  named: `def named(self, value, names):
    return names.get(value, value)`,
  code: `def code(self, value, names):
    return next((number for number, name in names.items() if name == value), value)`,
  divide: `def divide(self, a, b):
    """Rounds towards zero, as C does."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)`,
  remainder: `def remainder(self, a, b):
    return a - b * self.divide(a, b)`,
  ratio: `def ratio(self, a, b):
    return a / b if b else a * math.copysign(math.inf, b)`,
};
