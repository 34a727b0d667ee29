// The types and enums of a set of files, and how a name finds one. Their fields are filled in afterwards.
import { quote } from '../../values/input-error';
import type { Meaning, StructType } from '../model';
import { integerIn } from './tokens';
import type { Entry } from './yaml';

export type EnumMeaning = Extract<Meaning, { as: 'enum' }>;

const TYPE_KEYS = [
  'meta',
  'doc',
  'doc-ref',
  'params',
  'seq',
  'types',
  'instances',
  'enums',
  'to-string',
] as const;
// biome-ignore format: a list of words
const META_KEYS = [
  'id', 'title', 'application', 'file-extension', 'xref', 'tags', 'license', 'ks-version', 'ks-debug',
  'ks-opaque-types', 'ks-zero-copy-substream', 'imports', 'encoding', 'endian', 'bit-endian',
] as const;

export function identifier(entry: Entry): string {
  if (/^[a-z][a-z0-9_]*$/.test(entry.text)) return entry.text;
  throw entry.fault(
    `${quote(entry.text)} cannot be a name. A name has lower-case letters, digits and _, and starts with a letter.`,
  );
}

function enumOf(entry: Entry): EnumMeaning {
  const names = new Map<string, bigint>();
  for (const value of entry.map.values()) {
    const number = integerIn(value.key);
    if (number === undefined)
      throw (value.keyEntry as Entry).fault('An enum’s keys are integers, such as “1: one”.');
    const id = value.isText ? value : value.keys(['id', 'doc', 'doc-ref']).id;
    if (!id) throw value.fault('This needs an id.');
    if (names.has(identifier(id))) throw id.fault(`${quote(id.text)} appears twice in this enum.`);
    names.set(id.text, number);
  }
  return { as: 'enum', names, isTyped: true };
}

export class Definition {
  readonly keys: Partial<Record<(typeof TYPE_KEYS)[number], Entry>>;
  readonly meta: Partial<Record<(typeof META_KEYS)[number], Entry>>;
  readonly name: string;
  readonly struct: StructType;
  readonly types = new Map<string, Definition>();
  readonly enums = new Map<string, EnumMeaning>();
  /** Its parameters, fields and instances, as written. */
  readonly members = new Map<string, Entry>();

  constructor(
    readonly entry: Entry,
    name: string,
    /** The outermost types of all files, by their ids. */
    private readonly files: ReadonlyMap<string, Definition>,
    readonly outer?: Definition,
  ) {
    this.keys = entry.keys(TYPE_KEYS);
    this.meta = this.keys.meta?.keys(META_KEYS) ?? {};
    this.name = !outer && this.meta.id ? identifier(this.meta.id) : name;
    const { types, enums, params, seq, instances } = this.keys;
    const parameters = params?.list.map((each, i) => {
      const { id } = each.keys(['id', 'type', 'enum', 'doc', 'doc-ref']);
      return id ? this.declare(id, each) : `_unnamed${i}`;
    });
    this.struct = { kind: 'struct', name: this.name, fields: [], unit: this.root.name, parameters };
    for (const field of seq?.list ?? []) {
      const id = field.map.get('id');
      if (id) this.declare(id, field);
    }
    for (const instance of instances?.map.values() ?? []) this.declare(instance.keyEntry as Entry, instance);
    for (const [key, each] of enums?.map ?? [])
      this.enums.set(identifier(each.keyEntry as Entry) && key, enumOf(each));
    for (const [key, each] of types?.map ?? [])
      this.types.set(key, new Definition(each, identifier(each.keyEntry as Entry), files, this));
  }

  private declare(id: Entry, member: Entry): string {
    if (this.members.has(identifier(id)))
      throw id.fault(`${this.name} already has a field named ${quote(id.text)}.`);
    this.members.set(id.text, member);
    return id.text;
  }

  get root(): Definition {
    return this.outer?.root ?? this;
  }

  /** This and the types within it. */
  get all(): Definition[] {
    return [this, ...[...this.types.values()].flatMap((each) => each.all)];
  }

  /** A key of `meta`, here or in a type around this one. */
  setting(key: keyof Definition['meta']): Entry | undefined {
    return this.meta[key] ?? this.outer?.setting(key);
  }

  /** The types that a path can mean, from the nearest scope outwards. It may start with a file's id. */
  private typesAt(path: readonly string[]): Definition[] {
    const [first = '', ...rest] = path;
    // A whole format that was pasted in as a type still goes by its own id.
    const isOwnName = this.name === first || this.meta.id?.content === first;
    const starts = [this.types.get(first), isOwnName ? this : undefined];
    if (!this.outer) starts.push(this.files.get(first));
    const here = starts.flatMap((start) => rest.reduce((type, name) => type?.types.get(name), start) ?? []);
    return [...here, ...(this.outer?.typesAt(path) ?? [])];
  }

  typeAt(path: readonly string[]): Definition | undefined {
    return this.typesAt(path)[0];
  }

  enumAt(path: readonly string[]): EnumMeaning | undefined {
    const name = path.at(-1) ?? '';
    if (path.length === 1) return this.enums.get(name) ?? this.outer?.enumAt(path);
    return this.typesAt(path.slice(0, -1))
      .find(({ enums }) => enums.has(name))
      ?.enums.get(name);
  }
}
