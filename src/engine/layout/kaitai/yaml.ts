// YAML as the compiler sees it: every scalar is text, and everything knows its key and its place.
import { type Document, isAlias, isMap, isScalar, isSeq, type Node, parseDocument, visit } from 'yaml';
import { InputError, quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';

/** Aliases repeat what they name, so a short file can stand for billions of values. */
export const MAX_YAML_VALUES = 200_000;
const MAX_YAML_DEPTH = 100;

export class Entry {
  /** The key itself, which some maps use as data. */
  keyEntry?: Entry;

  constructor(
    /** The key that it stands under. */
    readonly key: string,
    readonly content: string | Entry[] | Map<string, Entry>,
    readonly at: number,
    readonly length: number,
    /** Written with no quotes, so that it may be a number. */
    readonly isPlain = false,
    /** Where the text starts, if the file holds it letter for letter. */
    private readonly textAt?: number,
  ) {}

  /** `index` and `length` narrow the mark to a part of the text. */
  fault(message: string, index?: number, length = 1): InputError {
    const named = this.key ? `${this.key}: ${message}` : message;
    if (index !== undefined && this.textAt !== undefined)
      return new InputError(named, this.textAt + Math.min(index, Math.max(0, this.text.length - 1)), length);
    const place = typeof this.content === 'string' && this.length ? this : (this.keyEntry ?? this);
    return new InputError(named, place.at, Math.max(1, place.length));
  }

  get isText(): boolean {
    return typeof this.content === 'string';
  }

  get isList(): boolean {
    return Array.isArray(this.content);
  }

  get text(): string {
    if (typeof this.content !== 'string')
      throw this.fault(
        `This takes one value, not ${this.isList ? 'a list. Put an array in quotes' : 'keys. Put an expression with a colon in quotes'}.`,
      );
    return this.content;
  }

  get list(): Entry[] {
    if (this.content === '') return [];
    if (!Array.isArray(this.content)) throw this.fault('This takes a list, with a dash before each item.');
    return this.content;
  }

  get map(): Map<string, Entry> {
    if (this.content === '') return new Map();
    if (!(this.content instanceof Map)) throw this.fault('This takes keys with values, such as “id: name”.');
    return this.content;
  }

  get flag(): boolean {
    if (!/^(true|false|yes|no|on|off)$/i.test(this.text)) throw this.fault('This must be true or false.');
    return /^(true|yes|on)$/i.test(this.text);
  }

  /** Refuses any key but the `known` ones, and those of other tools, which start with a dash. */
  keys<K extends string>(known: readonly K[]): Partial<Record<K, Entry>> {
    for (const [key, { keyEntry }] of this.map) {
      if (key.startsWith('-') || known.includes(key as K)) continue;
      const like = known.find((each) =>
        each.replaceAll('-', '').startsWith(key.replace(/[-_]/g, '').slice(0, 8).toLowerCase()),
      );
      const advice = like
        ? `Did you mean ${quote(like)}?`
        : `The allowed keys are: ${known.filter((each) => !each.startsWith('-')).join(', ')}.`;
      throw (keyEntry as Entry).fault(`This key is not allowed here. ${advice}`);
    }
    return Object.fromEntries(this.map) as Partial<Record<K, Entry>>;
  }
}

function parse(text: string): Document {
  try {
    // The library does not take a lone carriage return for the end of a line, though YAML does.
    return parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
    });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`YAML nests at most ${MAX_YAML_DEPTH} deep.`, 0);
    throw error;
  }
}

function anchorsOf(document: Document): Map<Node, Node | undefined> {
  const [latest, targets] = [new Map<string, Node>(), new Map<Node, Node | undefined>()];
  visit(document, {
    Node(_, node, path) {
      if (path.length > 2 * MAX_YAML_DEPTH)
        throw new InputError(`YAML nests at most ${MAX_YAML_DEPTH} deep.`, node.range?.[0]);
      if (isAlias(node)) targets.set(node, latest.get(node.source));
      else if (node.anchor) latest.set(node.anchor, node);
    },
  });
  return targets;
}

export function readYaml(text: string): Entry {
  const document = parse(text);
  const [error] = document.errors;
  if (error) {
    const [at, end] = error.pos;
    const key = /^[\s-]*([\w-]+):/.exec(text.slice(text.lastIndexOf('\n', at - 1) + 1, at + 200))?.[1];
    const cause =
      error.code === 'RESOURCE_EXHAUSTION'
        ? `YAML nests at most ${MAX_YAML_DEPTH} deep.`
        : `This is not valid YAML. ${error.message}.`;
    const advice =
      error.code === 'BLOCK_AS_IMPLICIT_KEY'
        ? ' Check the indent, and put an expression with a colon in quotes.'
        : '';
    throw new InputError(
      `${key ? `${key}: ` : ''}${cause}${advice}`,
      at,
      Math.max(1, Math.min(end - at, 80)),
    );
  }
  const targets = anchorsOf(document);
  let values = 0;

  function entryOf(node: unknown, key: string, depth: number, alias?: Entry): Entry {
    const [at = 0, end = at] = (node as Node | null)?.range ?? [];
    const empty = new Entry(key, '', at, end - at);
    values += 1 + (alias && isScalar(node) ? (end - at) >> 6 : 0);
    if (values > MAX_YAML_VALUES)
      throw (alias ?? empty).fault(
        `With its aliases written out, a file holds at most ${formatCount(MAX_YAML_VALUES)} values.`,
      );
    if (depth > MAX_YAML_DEPTH) throw (alias ?? empty).fault(`YAML nests at most ${MAX_YAML_DEPTH} deep.`);
    if (isAlias(node)) {
      if (!targets.get(node)) throw empty.fault(`No anchor before this is named ${quote(node.source)}.`);
      return entryOf(targets.get(node), key, depth + 1, alias ?? empty);
    }
    if (isSeq(node))
      return new Entry(
        key,
        node.items.map((item) => entryOf(item, key, depth + 1, alias)),
        at,
        1,
      );
    if (isScalar(node)) {
      const value = String(node.value ?? '');
      const within = text.slice(at, end).indexOf(value);
      return new Entry(
        key,
        value,
        at,
        end - at,
        node.type === 'PLAIN',
        within < 0 || !value ? undefined : at + within,
      );
    }
    if (!isMap(node)) return empty;
    const [own, merged] = [new Map<string, Entry>(), new Map<string, Entry>()];
    for (const pair of node.items) {
      const name = isScalar(pair.key) ? String(pair.key.value ?? '') : key;
      const keyEntry = entryOf(pair.key, name, depth + 1, alias);
      const entry = Object.assign(entryOf(pair.value, keyEntry.text, depth + 1, alias), { keyEntry });
      if (own.has(name)) throw keyEntry.fault('This key appears twice.');
      if (name !== '<<') own.set(name, entry);
      else
        for (const each of entry.isList ? entry.list.toReversed() : [entry])
          for (const [k, v] of each.map) merged.set(k, v);
    }
    return new Entry(key, merged.size ? new Map([...merged, ...own]) : own, at, 1);
  }
  return entryOf(document.contents, '', 0);
}
