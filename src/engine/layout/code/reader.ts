// Readers in Python and TypeScript. They have one shape: a cursor over the bytes, and a function for each struct.
import { decodeText, type EncodingName } from '../../values/encodings';
import { fixedSize } from '../fixed-size';
import { meaningOf } from '../leaf-node';
import type { DataType, Field, Meaning, StructType } from '../model';
import type { Dialect, Enum } from './dialect';
import { freeName, identifier } from './names';
import { type Member, type Scope, TermWriter } from './terms';

export class ReaderWriter {
  readonly names = new Map<StructType, string>();
  readonly declarations: string[] = [];
  private readonly tables = new Map<Enum['names'], string>();
  private readonly codePages = new Set<string>();
  private readonly dialect: Dialect;
  private readonly terms: TermWriter;
  /** Numbers the variables that hold offsets. */
  private variables = 0;

  /** With `isTracked`, the cursor knows the structs and arrays that are open. */
  private constructor(
    dialectFor: (names: Map<StructType, string>) => Dialect,
    root: StructType,
    private readonly isTracked: boolean,
  ) {
    this.dialect = dialectFor(this.names);
    this.terms = new TermWriter(this.dialect, root, (meaning) => this.tableOf(meaning));
    this.functionFor(root);
  }

  /** Most layouts never look outside a struct, and their code is the plainer for it. */
  static write(dialectFor: (names: Map<StructType, string>) => Dialect, root: StructType): ReaderWriter {
    const plain = new ReaderWriter(dialectFor, root, false);
    return plain.terms.looksOutside ? new ReaderWriter(dialectFor, root, true) : plain;
  }

  private tableOf(meaning: Meaning, label = 'enum'): string {
    if (meaning.as !== 'enum') return '';
    if (!this.tables.has(meaning.names)) {
      const name = `${identifier(label.replace(/^enum |\s*[:[].*/g, '')).toUpperCase()}_NAMES${this.tables.size ? `_${this.tables.size + 1}` : ''}`;
      this.tables.set(meaning.names, name);
      this.declarations.unshift(this.dialect.table(name, meaning));
    }
    return this.tables.get(meaning.names) ?? '';
  }

  /** The platforms' own code pages differ from each other, so the code brings its 256 characters along. */
  private codePage(encoding: EncodingName): string {
    const name = identifier(encoding).toUpperCase();
    if (!this.codePages.has(name)) {
      const { text } = decodeText(
        Uint8Array.from({ length: 256 }, (_, byte) => byte),
        encoding,
      );
      const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
      this.codePages.add(name);
      this.declarations.unshift(this.dialect.text(name, JSON.stringify(text).replace(/[^ -~]/g, escaped)));
    }
    return name;
  }

  /** `size` replaces that of bytes or text. */
  private read(type: DataType, label: string, scope: Scope, size?: string): string {
    const { dialect, terms } = this;
    if (type.kind === 'struct') return `${this.functionFor(type)}(r)`;
    if (type.kind === 'computed') return terms.term(type.value, scope).code;
    if (type.kind === 'array') {
      const { repeat, element } = type;
      const each = dialect.lambda('', this.read(element, type.label, scope));
      if (repeat.by === 'count') return `r.times(${terms.count(repeat.count, scope)}, ${each})`;
      if (repeat.by === 'end') return `r.rest(${each}, ${fixedSize(element) || 1})`;
      const isLast = terms.term(repeat.until, { ...scope, element });
      return `r.until(${each}, ${dialect.lambda('_', dialect.truth(isLast))})`;
    }
    const own = type.kind === 'bytes' && type.size ? terms.count(type.size, scope) : undefined;
    const code = dialect.leaf(type, size ?? own, (encoding) => this.codePage(encoding));
    const meaning = meaningOf(type);
    return meaning ? dialect.meant(code, type, meaning, this.tableOf(meaning, label)) : code;
  }

  private valueOf({ type, label, size, at }: Field, scope: Scope): string {
    const { dialect, terms } = this;
    const placed = at ? { ...scope, position: undefined } : scope;
    const count = size && terms.count(size, placed);
    let code = this.read(type, label, placed, type.kind === 'bytes' ? count : undefined);
    if (count && type.kind !== 'bytes') code = `r.sized(${count}, ${dialect.lambda('', code)})`;
    return at ? `r.elsewhere(${terms.count(at, scope)}, ${dialect.lambda('', code)})` : code;
  }

  /** The statements of one field. It joins `earlier`, or its members do. */
  private fieldLines(field: Field, scope: Scope, earlier: Member[]): string[] {
    const { dialect, terms } = this;
    const { type, name, size, when } = field;
    const condition = when && terms.term(when, scope);
    const first = earlier.length;
    let lines: string[];
    if (type.kind === 'padding')
      lines = [dialect.statement(`r.skip(${size ? terms.count(size, scope) : type.size})`)];
    else if (field.inline && type.kind === 'struct') lines = this.inlineLines(field, type, scope, earlier);
    else {
      lines = [dialect.store(field, Boolean(scope.struct.tuple), this.valueOf(field, scope))];
      if (this.isTracked && (type.kind === 'struct' || type.kind === 'array'))
        lines.unshift(dialect.statement(`r.field = ${JSON.stringify(name)}`));
      earlier.push({ field, holder: scope.struct });
    }
    if (!condition) return lines;
    earlier.push(...earlier.splice(first).map((member) => ({ ...member, isOptional: true })));
    return dialect.when(condition, lines);
  }

  private inlineLines({ size }: Field, type: StructType, scope: Scope, earlier: Member[]): string[] {
    const { dialect } = this;
    if (!size) return this.statements(type, scope.struct, earlier);
    const bounds = `bounds${++this.variables}`;
    return [
      dialect.declare(bounds, `r.narrow(${this.terms.count(size, scope)})`),
      ...this.statements(type, scope.struct, earlier),
      dialect.statement(`r.widen(${bounds})`),
    ];
  }

  /** The statements that read a struct's fields into `v`. Those of its branches and anonymous parts go there too. */
  private statements(part: StructType, struct: StructType, earlier: Member[]): string[] {
    const { dialect } = this;
    const suffix = part === struct ? '' : ++this.variables;
    const start = `start${suffix}`;
    const size = fixedSize(part);
    const furthest = part.union && size === undefined ? `furthest${suffix}` : undefined;
    const lines = furthest ? [dialect.declare(furthest, 'r.at')] : [];
    const offsetCode = (offset: number): string => (offset ? `${start} + ${offset}` : start);
    let at: number | undefined = 0;
    const moveTo = (offset: number | undefined): void => {
      if (offset !== undefined && offset !== at)
        lines.push(dialect.statement(`r.at = ${offsetCode(offset)}`));
      at = offset ?? at;
    };
    for (const field of part.fields) {
      const { type, offset } = field;
      const hasRoom = !field.at && type.kind !== 'computed';
      if (hasRoom) moveTo(offset);
      const position = hasRoom || offset === undefined ? undefined : `(${offsetCode(offset)})`;
      lines.push(...this.fieldLines(field, { struct, earlier, position }, earlier));
      if (furthest && hasRoom)
        lines.push(dialect.statement(`${furthest} = ${dialect.greater(furthest, 'r.at')}`));
      const taken = !hasRoom ? 0 : field.when || field.size ? undefined : fixedSize(type);
      at = at === undefined || taken === undefined ? undefined : at + taken;
    }
    if (furthest) lines.push(dialect.statement(`r.at = ${furthest}`));
    else moveTo(size);
    const use = new RegExp(`(r\\.at = |\\()${start}\\b`);
    return lines.some((line) => use.test(line)) ? [dialect.declare(start, 'r.at'), ...lines] : lines;
  }

  private functionFor(struct: StructType): string {
    if (!this.names.has(struct)) {
      const wanted = identifier(struct.name ?? (this.names.size ? 'part' : 'record'));
      const taken = new Set([...this.dialect.reserved, ...this.names.values()]);
      const name = freeName(wanted, (each) => taken.has(each));
      this.names.set(struct, name);
      const body = this.statements(struct, struct, []);
      this.declarations.push(this.dialect.function(name, struct, body, this.isTracked));
    }
    return `read_${this.names.get(struct)}`;
  }
}

/** The methods that `code` needs, with those that they need, in the order given. */
export function usedMethods(methods: Record<string, string>, code: string, self: string): string[] {
  let all = code;
  const isUsed = (name: string): boolean =>
    all.includes(`r.${name}(`) || new RegExp(`${self}\\.${name}[(<]`).test(all);
  for (const [name, method] of Object.entries(methods).reverse()) if (isUsed(name)) all += method;
  return Object.keys(methods)
    .filter(isUsed)
    .map((name) => methods[name] ?? '');
}
