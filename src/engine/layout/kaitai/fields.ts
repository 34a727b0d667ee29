// An attribute of `seq` or `instances`, as a field of the model.
import { attempt, type Fault, quote } from '../../values/input-error';
import { plural } from '../../values/quantity';
import { evaluate } from '../expression';
import {
  type BytesType,
  constant,
  type Expression,
  type Field,
  type LeafType,
  type Meaning,
  type Repeat,
} from '../model';
import { encodingNamed } from '../text';
import { keyOf } from '../value';
import type { Definition, EnumMeaning } from './definitions';
import { binary, named, Parser } from './expressions';
import { EXTENSION_KEYS, maybeUtf8, readingsIn } from './extensions';
import { type Endian, orderKeyFor, primitive } from './primitives';
import { byteIn, checksIn, contentsIn, equalTo } from './validation';
import type { Entry } from './yaml';

// biome-ignore format: a list of words
const KEYS = [
  'id', 'type', 'size', 'size-eos', 'enum', 'if', 'repeat', 'repeat-expr', 'repeat-until', 'contents', 'valid',
  'encoding', 'terminator', 'consume', 'include', 'eos-error', 'pad-right', 'process', 'parent', 'pos', 'io',
  'value', 'doc', 'doc-ref', ...EXTENSION_KEYS,
] as const;
const VALUE_KEYS = ['value', 'enum', 'if', 'valid', 'doc', 'doc-ref'];

/** What one value of an attribute is, apart from where it lies and how often. */
type Item = Omit<Field, 'name'>;

export interface Surroundings {
  scope: Definition;
  /** The type of another file that goes by this name, where `ks-opaque-types` allows one. */
  opaque(name: string, entry: Entry): Definition | undefined;
  warn(fault: Fault): void;
}

export function endianIn(entry: Entry): Endian {
  if (entry.text !== 'le' && entry.text !== 'be') throw entry.fault('This must be le or be.');
  return entry.text === 'le' ? 'little' : 'big';
}

export function switchIn(entry: Entry): { on: Entry; cases: Entry[] } {
  const { 'switch-on': on, cases } = entry.keys(['switch-on', 'cases']);
  if (!on || !cases) throw entry.fault(`A switch needs ${on ? 'cases' : 'switch-on'}.`);
  return { on, cases: [...cases.map.values()] };
}

export class Attribute {
  private readonly keys: Partial<Record<(typeof KEYS)[number], Entry>>;
  private readonly scope: Definition;

  constructor(
    private readonly entry: Entry,
    private readonly around: Surroundings,
  ) {
    this.keys = entry.keys(KEYS);
    this.scope = around.scope;
  }

  private parser(entry: Entry, ...extras: string[]): Parser {
    return new Parser(entry, this.scope, this.keys.repeat ? ['_index', ...extras] : extras);
  }

  private parse(entry: Entry, ...extras: string[]): Expression {
    return this.parser(entry, ...extras).expression();
  }

  /** For keys that hold for the field as a whole, where no element has an `_index`. */
  private parseOnce(entry: Entry | undefined): Expression | undefined {
    return entry && new Parser(entry, this.scope).expression();
  }

  private get enum(): EnumMeaning | undefined {
    const entry = this.keys.enum;
    const meaning = entry && this.scope.enumAt(entry.text.split('::'));
    if (entry && !meaning) throw entry.fault(`There is no enum named ${quote(entry.text)}.`);
    return meaning;
  }

  private get meaning(): Meaning | undefined {
    return this.enum ?? (this.keys['-hex']?.flag ? { as: 'hex' } : undefined);
  }

  /** How far the value's bytes reach, where the attribute says. `zeros` end a `strz`. */
  private bytes(zeros = 0): BytesType | undefined {
    const {
      size,
      'size-eos': toEnd,
      terminator,
      consume,
      include,
      'eos-error': isStrict,
      'pad-right': pad,
    } = this.keys;
    if (size && toEnd?.flag) throw toEnd.fault('A field can have size or size-eos, not both.');
    const mark = terminator
      ? (terminator.isList ? terminator.list : [terminator]).map(byteIn)
      : Array<number>(zeros).fill(0);
    if (!size && !toEnd?.flag && mark.length === 0) return undefined;
    return {
      kind: 'bytes',
      isHex: true,
      isDeflate: this.keys['-deflate']?.flag,
      size: size ? this.parse(size) : toEnd?.flag ? named('_left') : undefined,
      terminator: mark.length
        ? {
            bytes: mark,
            isIncluded: include?.flag,
            isLeft: consume?.flag === false,
            isOptional: isStrict?.flag === false,
          }
        : undefined,
      pad: pad && byteIn(pad),
    };
  }

  /** A `note` says why the bytes stay as they are. */
  private processed(bytes: BytesType): { type: BytesType; note?: string } {
    const entry = this.keys.process;
    if (!entry) return { type: bytes };
    const { name, args } = this.parser(entry).invocation('.');
    if (name === 'zlib') return { type: { ...bytes, process: { kind: 'zlib' } } };
    if (!/^(xor|rol|ror)$/.test(name))
      return {
        type: bytes,
        note: `Shown as raw bytes: the process ${quote(name)} is custom code, which Nybble cannot run.`,
      };
    const [by] = args;
    if (!by || args.length > 1) throw entry.fault(`${name} takes one argument.`);
    const process = {
      kind: name === 'xor' ? 'xor' : 'rotate',
      by: name === 'ror' ? binary('-', constant(8n), by) : by,
    } as const;
    return { type: { ...bytes, process } };
  }

  private raw(label = 'bytes', bytes = this.bytes()): Item {
    if (!bytes)
      throw (this.keys.type ?? this.keys.id ?? this.entry).fault(
        `This field needs ${this.keys.type ? '' : 'a type, '}a size, size-eos or a terminator.`,
      );
    return { label, ...this.processed(bytes) };
  }

  private text(name: string, entry: Entry, base: Partial<Field>): Item {
    const given = this.keys.encoding ?? this.scope.setting('encoding');
    if (!given) throw entry.fault('Text needs an encoding, here or under meta.');
    const { value: coding, fault } = attempt(() => encodingNamed(given.text));
    const unit = Number(/^UTF-(16|32)/.exec(coding?.encoding ?? '')?.[1] ?? 8) / 8;
    const item = this.raw(name, this.bytes(name === 'strz' ? unit : 0));
    if (fault) {
      this.around.warn(given.fault(fault.message));
      return { ...item, note: `Shown as raw bytes: ${fault.message}` };
    }
    if (item.note) return item;
    const text = { ...item, type: { ...(item.type as BytesType), ...coding } };
    const { '-utf8': isUtf8, size, pos } = this.keys;
    if (!isUtf8) return text;
    if (!size || pos) throw isUtf8.fault('This needs text that has a size and no pos.');
    return maybeUtf8(text, base, this.parse(isUtf8), this.parse(size));
  }

  private number(
    name: string,
    entry: Entry,
    make: NonNullable<ReturnType<typeof primitive>>,
    base: Partial<Field>,
  ): Item {
    const key = orderKeyFor(name);
    const setting = key && this.scope.setting(key);
    if (key === 'endian' && !setting)
      throw entry.fault(
        `${name} needs a byte order: write ${name}le or ${name}be, or put endian under meta.`,
      );
    if (this.keys.enum && name.startsWith('f'))
      throw this.keys.enum.fault('Only an integer can have an enum.');
    const itemFor = (order: Endian): Item => {
      const type = make(order, this.meaning);
      return {
        label: this.keys.enum ? `${name} ${this.keys.enum.text}` : name,
        type,
        isPacked: type.kind === 'run',
      };
    };
    if (!setting || setting.isText) return itemFor(setting ? endianIn(setting) : 'big');
    const cases = new Map(
      [true, false].map((isLittle) => [
        isLittle,
        { name: '', ...base, ...itemFor(isLittle ? 'little' : 'big') },
      ]),
    );
    return { label: itemFor('big').label, type: { kind: 'switch', on: named('_is_le'), cases } };
  }

  private struct(entry: Entry, mayBePacked: boolean): Item {
    const { name, args } = this.parser(entry).invocation('::');
    const isOpen = this.scope.root.meta['ks-opaque-types']?.flag;
    const type =
      this.scope.typeAt(name.split('::')) ?? (isOpen ? this.around.opaque(name, entry) : undefined);
    const bytes = this.bytes();
    if (!type) {
      const hint = /^[uif](8|16|32|64)|^u?int/.test(name)
        ? ' Numbers count bytes: u1, u2, u4, u8, s1 … s8, f4 and f8.'
        : '';
      if (!isOpen) throw entry.fault(`There is no type named ${quote(name)}.${hint}`);
      const extent = bytes ? '' : ' Its size is unknown, so it takes all that is left.';
      return {
        ...this.raw(name, bytes ?? { kind: 'bytes', isHex: true, size: named('_left') }),
        note: `Shown as raw bytes: ${quote(name)} is an opaque type.${extent}`,
      };
    }
    const wanted = type.struct.parameters?.length ?? 0;
    if (args.length !== wanted)
      throw entry.fault(`${name} takes ${plural(wanted, 'argument')}, not ${args.length}.`);
    if (this.keys.process && !bytes)
      throw this.keys.process.fault('This needs a size, size-eos or a terminator.');
    const window = bytes && this.processed(bytes);
    if (window?.note) return { ...window, label: name };
    const { parent } = this.keys;
    return {
      label: name,
      type: type.struct,
      window: window?.type,
      isPacked: mayBePacked && !window,
      args,
      parent: parent && parent.text !== 'false' ? this.parse(parent) : undefined,
      help: type.keys.doc?.text.trim(),
    };
  }

  private typed(entry: Entry, base: Partial<Field>, mayBePacked: boolean): Item {
    const name = entry.text.trim();
    const make = primitive(name);
    if (make) return this.number(name, entry, make, base);
    if (name === 'bytes' && !this.scope.typeAt([name])) return this.raw();
    return name === 'str' || name === 'strz' ? this.text(name, entry, base) : this.struct(entry, mayBePacked);
  }

  private switched(entry: Entry, base: Partial<Field>, mayBePacked: boolean): Item {
    const { on: subject, cases: entries } = switchIn(entry);
    const on = this.parse(subject);
    const variant = (item: Item): Field => ({ name: '', ...base, ...item, help: base.help ?? item.help });
    const fallback = entries.find(({ key }) => key === '_');
    const bytes = this.bytes();
    let otherwise = fallback
      ? variant(this.typed(fallback, base, mayBePacked))
      : bytes && variant(this.raw());
    const [cases, variants] = [new Map<unknown, Field>(), otherwise ? [otherwise] : []];
    for (const each of entries.filter(({ key }) => key !== '_').reverse()) {
      const [key, field] = [this.parse(each.keyEntry as Entry), variant(this.typed(each, base, mayBePacked))];
      variants.push(field);
      if (key.kind === 'constant' || (key.kind === 'call' && key.name === 'tag')) {
        cases.set(keyOf(evaluate(key, () => 0n)), field);
      } else {
        const type: LeafType = {
          kind: 'switch',
          on: binary('==', on, key),
          cases: new Map([[true, field]]),
          otherwise,
        };
        otherwise = variant({ label: 'switch', type });
      }
    }
    // Where every case takes the same bytes, the size is known without choosing one.
    const isSized = variants.every(({ window, type }) => window || type.kind === 'bytes');
    const labels = [...new Set(variants.map(({ label }) => label))].sort();
    return {
      label: labels.length && labels.length <= 3 ? labels.join('|') : 'switch',
      type: { kind: 'switch', on, cases, otherwise },
      window: isSized && bytes?.size ? bytes : undefined,
      isPacked: variants.some(({ isPacked }) => isPacked),
    };
  }

  private item(base: Partial<Field>, mayBePacked: boolean): Item {
    const { contents, type, size, enum: names } = this.keys;
    if (contents) {
      const bytes = contentsIn(contents);
      if (size && size.text !== String(bytes.length))
        throw size.fault(`The contents have ${plural(bytes.length, 'byte')}, and that is the field’s size.`);
      return {
        label: 'contents',
        type: { kind: 'bytes', size: constant(BigInt(bytes.length)) },
        checks: [equalTo(constant(bytes))],
      };
    }
    if (names && !(type && (!type.isText || primitive(type.text.trim()))))
      throw names.fault('Only an integer can have an enum.');
    if (size && type?.isText && primitive(type.text.trim()))
      this.around.warn(size.fault(`${type.text} has its own size, so this is not used.`));
    if (this.keys.process && type?.isText && primitive(type.text.trim()))
      throw this.keys.process.fault(
        'A number cannot be processed. Give the field a size, and a type that holds the number.',
      );
    if (!type) return this.raw();
    return type.isText ? this.typed(type, base, mayBePacked) : this.switched(type, base, mayBePacked);
  }

  private repetition(): Repeat | undefined {
    const { repeat, 'repeat-expr': count, 'repeat-until': until, '-chain': chain } = this.keys;
    for (const [entry, kind] of [
      [count, 'expr'],
      [until, 'until'],
    ] as const) {
      if (entry && repeat?.text !== kind) throw entry.fault(`This needs “repeat: ${kind}” beside it.`);
      if (!entry && repeat?.text === kind) throw repeat.fault(`This needs repeat-${kind} beside it.`);
    }
    if (count) return { by: 'count', count: this.parseOnce(count) as Expression };
    if (until)
      return { by: 'condition', until: this.parse(until, '_'), chain: chain && this.parse(chain, '_') };
    if (repeat && repeat.text !== 'eos') throw repeat.fault('This must be eos, expr or until.');
    return repeat && { by: 'end', isExact: true };
  }

  private field(place: Partial<Field> & { name: string }, mayBePacked: boolean): Field {
    const { doc, 'doc-ref': reference, valid, value } = this.keys;
    const references = reference?.isList ? reference.list : reference ? [reference] : [];
    const help =
      [doc?.text.trim(), ...references.map(({ text }) => `See ${text.trim()}`)].filter(Boolean).join('\n') ||
      undefined;
    const whole = {
      ...place,
      help,
      isHidden: this.keys['-hidden']?.flag,
      when: this.parseOnce(this.keys.if),
    };
    const each = {
      ...readingsIn(this.keys, this.scope, (entry) => this.parse(entry)),
      checks: valid && checksIn(valid, (entry) => this.parse(entry, '_'), this.enum),
    };
    if (value)
      return {
        ...whole,
        ...each,
        label: this.keys.enum?.text ?? 'computed',
        type: { kind: 'computed', value: this.parse(value), meaning: this.meaning },
      };
    const repeat = this.repetition();
    const item = this.item(repeat ? each : { ...whole, ...each }, mayBePacked || Boolean(repeat));
    if (!repeat) return { ...whole, ...each, ...item, help: help ?? item.help };
    const { type: element, label, ...rest } = item;
    const isPacked = item.isPacked && (mayBePacked || element.kind === 'run');
    return {
      ...whole,
      label: `${label}[]`,
      isPacked,
      type: { kind: 'array', element, label, repeat, each: { ...each, ...rest } },
    };
  }

  /** After a bit field, a struct starts at the next whole byte. After anything else, it goes on from the last bit read. */
  inSequence(index: number, followsBits: boolean): Field {
    const stray = this.keys.pos ?? this.keys.io ?? this.keys.value;
    if (stray) throw stray.fault('This belongs in an instance, not in seq.');
    return this.field({ name: this.keys.id?.text ?? `_unnamed${index}` }, !followsBits);
  }

  asInstance(): Field {
    const { value, pos, io } = this.keys;
    const place = { name: this.entry.key, isLazy: true };
    if (value) {
      const stray = [...this.entry.map.values()].find(
        ({ key }) => !key.startsWith('-') && !VALUE_KEYS.includes(key),
      );
      if (stray) throw stray.fault('An instance with a value reads no bytes, so it cannot have this.');
      return this.field(place, false);
    }
    const stream = this.parseOnce(io) ?? named('_io');
    return this.field(
      { ...place, stream, at: this.parseOnce(pos) ?? { kind: 'member', of: stream, name: 'pos' } },
      false,
    );
  }
}
