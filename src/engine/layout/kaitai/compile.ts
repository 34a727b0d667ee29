// A Kaitai Struct description, with the files that it imports, as a layout.
import { attempt, type Fault, InputError, placeOf, quote } from '../../values/input-error';
import { constant, type Expression, type Field, type Layout } from '../model';
import { Definition } from './definitions';
import { binary, call, Parser } from './expressions';
import { Attribute, endianIn, type Surroundings, switchIn } from './fields';
import { importKey } from './imports';
import { Entry, readYaml } from './yaml';

export const MAX_IMPORTS = 200;

/** A file, and how its faults are marked in the one that is in the editor. */
interface Unit {
  root: Definition;
  relocate(fault: Fault): InputError;
}

function within<T>(relocate: Unit['relocate'], work: () => T): T {
  const { value, fault } = attempt(work);
  if (fault) throw relocate(fault);
  return value;
}

function calculatedOrder(entry: Entry, scope: Definition): Expression {
  const { on, cases } = switchIn(entry);
  const subject = new Parser(on, scope).expression();
  const isLittle = (each: Entry): Expression => constant(endianIn(each) === 'little');
  const fallback = cases.find(({ key }) => key === '_');
  return cases
    .filter((each) => each !== fallback)
    .reduceRight<Expression>(
      (no, each) => ({
        kind: 'choice',
        when: binary('==', subject, new Parser(each.keyEntry as Entry, scope).expression()),
        yes: isLittle(each),
        no,
      }),
      fallback
        ? isLittle(fallback)
        : call('fail', [constant(`No case of endian fits ${on.text.trim()}, so the byte order is unknown.`)]),
    );
}

/** `to-string`, or the Web IDE's template, which is only a nicety: one that cannot be read is left out. */
function summaryOf(scope: Definition): Expression | undefined {
  const [own, template] = [scope.keys['to-string'], scope.entry.map.get('-webide-representation')];
  if (own || !template) return own && new Parser(own, scope).expression();
  const part = (text: string, i: number): Expression =>
    i % 2 ? new Parser(new Entry('', text, 0, 0), scope).expression() : constant(text);
  return attempt(() => call('join', template.text.split(/\{((?:[^{}:]|::)*)[^{}]*\}/).map(part))).value;
}

const isBits = ({ type }: Field): boolean => (type.kind === 'array' ? type.element : type).kind === 'run';

function fill(around: Surroundings): void {
  const { scope } = around;
  const { struct, keys, meta } = scope;
  for (const [i, entry] of keys.seq?.list.entries() ?? []) {
    const last = struct.fields.at(-1);
    struct.fields.push(new Attribute(entry, around).inSequence(i, last !== undefined && isBits(last)));
  }
  for (const entry of keys.instances?.map.values() ?? []) {
    struct.fields.push(new Attribute(entry, around).asInstance());
    const texts = [...entry.map.values()].flatMap((each) =>
      each.isText && !each.key.startsWith('doc') ? each.text : [],
    );
    const hasNoPlace = !entry.map.has('value') && !entry.map.has('pos');
    if (hasNoPlace || texts.some((text) => /\b_io\b/.test(text) && /\.\s*(pos|eof)\b/.test(text)))
      struct.readsPosition = true;
  }
  if (meta['bit-endian']) endianIn(meta['bit-endian']);
  if (meta.endian?.isText) endianIn(meta.endian);
  else if (meta.endian) struct.isLittle = calculatedOrder(meta.endian, scope);
  struct.summary = summaryOf(scope);
}

/** `imports` holds the text of other files, by `importKey`. */
export function compileKaitai(text: string, imports: Readonly<Record<string, string>> = {}): Layout {
  const [files, units, warnings] = [new Map<string, Definition>(), new Map<string, Unit>(), [] as Fault[]];

  function load(key: string, source: string, relocate: Unit['relocate']): Unit {
    const root = within(relocate, () => new Definition(readYaml(source), key, files));
    const unit = { root, relocate };
    units.set(key || root.name, unit);
    if (!files.has(root.name)) files.set(root.name, root);
    for (const entry of within(relocate, () => root.meta.imports?.list ?? [])) {
      const name = within(relocate, () => importKey(entry.text));
      if (!fetch(name, entry, unit))
        throw relocate(
          entry.fault(`${quote(`${name}.ksy`)} is missing. This layout imports it, so supply that file too.`),
        );
    }
    return unit;
  }

  function fetch(key: string, entry: Entry, from: Unit): Unit | undefined {
    const source = Object.hasOwn(imports, key) ? imports[key] : undefined;
    if (units.has(key) || source === undefined) return units.get(key);
    if (units.size > MAX_IMPORTS)
      throw from.relocate(entry.fault(`A layout imports at most ${MAX_IMPORTS} files.`));
    return load(key, source, ({ message, at = 0 }) =>
      from.relocate(entry.fault(`In ${key}.ksy, line ${placeOf(source, at).line}: ${message}`)),
    );
  }

  const { root } = load('', text, ({ message, at, length }) => new InputError(message, at, length));
  if (!root.keys.seq && !root.keys.instances && !root.keys.types && !root.keys.enums)
    warnings.push({ message: 'This has no seq yet, so it reads no bytes.', at: 0 });
  // Opaque types add units while this runs.
  for (const unit of units.values()) {
    const warn = (fault: Fault): void => {
      const { message, at, length } = unit.relocate(fault);
      if (!warnings.some((other) => other.at === at)) warnings.push({ message, at, length });
    };
    const opaque = (name: string, entry: Entry) =>
      fetch(name, entry, {
        ...unit,
        relocate: ({ message, at, length }) => new InputError(message, at, length),
      })?.root;
    for (const scope of unit.root.all) within(unit.relocate, () => fill({ scope, warn, opaque }));
  }
  const { endian, title } = root.meta;
  const order = endian?.isText ? endianIn(endian) : undefined;
  return {
    root: root.struct,
    summary: [
      (title?.isText && title.text.trim()) || 'Kaitai Struct',
      order && `${order}-endian`,
      units.size > 1 && `with ${[...units.keys()].slice(1).join(', ')}`,
    ]
      .filter(Boolean)
      .join(', '),
    order: order ?? 'little',
    typeNames: [...units.values()].flatMap((unit) => unit.root.all.map(({ name }) => name)),
    warnings,
  };
}
