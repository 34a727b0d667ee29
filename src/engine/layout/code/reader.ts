// Readers in Python and TypeScript. They have one shape: a cursor over the bytes, and a function for each struct.
import { InputError, quote } from '../../values/input-error';
import { fixedSize } from '../fixed-size';
import { meaningOf } from '../leaf-node';
import type {
  BinaryOperator,
  Constant,
  DataType,
  Expression,
  Field,
  LeafType,
  Meaning,
  StructType,
  UnaryOperator,
} from '../model';
import { freeName, identifier } from './names';

export type Kind = 'integer' | 'float' | 'text' | 'boolean';
export type Enum = Extract<Meaning, { as: 'enum' }>;

/** Code for a value, and what that is. */
export interface Term {
  code: string;
  is: Kind | DataType;
}

export interface Dialect {
  name: string;
  /** Names that a struct cannot have, since its function would replace one that the reader has anyway. */
  reserved: readonly string[];
  constant(value: Constant): string;
  unary(operator: UnaryOperator, of: Term): string;
  binary(operator: BinaryOperator, left: Term, right: Term, isFloat: boolean): string;
  choice(when: Term, yes: string, no: string): string;
  /** A stored integer, as one that arithmetic is exact on; and the way back, for a size or an index. */
  integer(code: string): string;
  count(term: Term): string;
  member(of: string, name: string): string;
  length(of: string): string;
  lambda(parameter: string, body: string): string;
  times(count: string, element: string): string;
  /** Reads a leaf with no regard to its meaning. `size` is that of bytes or text. */
  leaf(type: LeafType, size?: string): string;
  meant(code: string, meaning: Meaning, table: string): string;
  store(field: Field, isTuple: boolean, code: string): string;
  statement(code: string): string;
  declare(name: string, code: string): string;
  when(condition: Term, body: string[]): string[];
  function(name: string, type: StructType, body: string[]): string;
  table(name: string, meaning: Enum): string;
}

export class ReaderWriter {
  readonly names = new Map<StructType, string>();
  private readonly tables = new Map<Enum['names'], string>();
  readonly declarations: string[] = [];

  constructor(private readonly dialect: Dialect) {}

  private refuse(what: string): never {
    throw new InputError(`The ${this.dialect.name} reader cannot express ${what}.`);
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

  private stored(code: string, type: DataType, scope: StructType): Term {
    if (type.kind === 'struct' || type.kind === 'array') return { code, is: type };
    if (type.kind === 'computed') return { code, is: this.term(type.value, scope).is };
    if (type.kind === 'bytes' || type.kind === 'padding') return { code, is: 'text' };
    const meaning = meaningOf(type);
    if (meaning?.as === 'scaled' || (type.kind === 'number' && type.type.includes('f')))
      return { code, is: 'float' };
    return {
      code: this.dialect.integer(meaning?.as === 'enum' ? `r.code(${code}, ${this.tableOf(meaning)})` : code),
      is: 'integer',
    };
  }

  private memberOf(code: string, struct: StructType, name: string): Term {
    const find = ({ fields }: StructType): Field | undefined =>
      fields.flatMap((field) =>
        field.inline && field.type.kind === 'struct'
          ? (find(field.type) ?? [])
          : field.name === name
            ? field
            : [],
      )[0];
    if (find(struct)?.isLazy) this.refuse(`the use of ${quote(name)}, which is an instance`);
    const field = find(struct) ?? this.refuse(`${quote(name)}, which is a field of another struct`);
    return this.stored(this.dialect.member(code, name), field.type, struct);
  }

  private term(expression: Expression, scope: StructType, element?: DataType): Term {
    const { dialect } = this;
    const inner = (each: Expression): Term => this.term(each, scope, element);
    switch (expression.kind) {
      case 'constant': {
        if (expression.value instanceof Uint8Array) return this.refuse('an array of bytes in an expression');
        const kinds = { bigint: 'integer', number: 'float', string: 'text', boolean: 'boolean' } as Record<
          string,
          Kind
        >;
        return { code: dialect.constant(expression.value), is: kinds[typeof expression.value] ?? 'text' };
      }
      case 'name':
        if (expression.name === '_' && element) return this.stored('_', element, scope);
        if (expression.name === '_left') return { code: dialect.integer('(r.end - r.at)'), is: 'integer' };
        return /^_(index|parent|root|io)$/.test(expression.name)
          ? this.refuse(expression.name)
          : this.memberOf('v', scope, expression.name);
      case 'member':
      case 'element': {
        const { code, is } = inner(expression.of);
        if (typeof is !== 'object') return this.refuse('a member of a number');
        if (is.kind === 'struct' && expression.kind === 'member')
          return this.memberOf(code, is, expression.name);
        if (is.kind !== 'array') return this.refuse('an element of a struct');
        if (expression.kind === 'member' && !/^(size|length)$/.test(expression.name))
          return this.refuse(expression.name);
        if (expression.kind === 'member')
          return { code: dialect.integer(dialect.length(code)), is: 'integer' };
        return this.stored(`${code}[${dialect.count(inner(expression.index))}]`, is.element, scope);
      }
      case 'unary': {
        const of = inner(expression.of);
        return {
          code: dialect.unary(expression.operator, of),
          is: expression.operator === '!' ? 'boolean' : of.is === 'float' ? 'float' : 'integer',
        };
      }
      case 'binary': {
        const [left, right] = [inner(expression.left), inner(expression.right)];
        const isFloat = left.is === 'float' || right.is === 'float';
        const isTest = /^([<>=!]=|[<>]|&&|\|\|)$/.test(expression.operator);
        return {
          code: dialect.binary(expression.operator, left, right, isFloat),
          is: isTest ? 'boolean' : isFloat ? 'float' : 'integer',
        };
      }
      case 'choice': {
        const [yes, no] = [inner(expression.yes), inner(expression.no)];
        return {
          code: dialect.choice(inner(expression.when), yes.code, no.code),
          is: no.is === 'float' ? 'float' : yes.is,
        };
      }
      default:
        return this.refuse('this expression');
    }
  }

  private read(type: DataType, label: string, scope: StructType): string {
    const { dialect } = this;
    const count = (expression: Expression): string => dialect.count(this.term(expression, scope));
    if (type.kind === 'struct') return `${this.functionFor(type)}(r)`;
    if (type.kind === 'computed') return this.term(type.value, scope).code;
    if (type.kind === 'array') {
      const { repeat, element } = type;
      const each = this.read(element, type.label, scope);
      if (repeat.by === 'count') return dialect.times(count(repeat.count), each);
      if (repeat.by === 'end') return `r.rest(${dialect.lambda('', each)}, ${fixedSize(element) || 1})`;
      return `r.until(${dialect.lambda('', each)}, ${dialect.lambda('_', this.term(repeat.until, scope, element).code)})`;
    }
    const code = dialect.leaf(type, type.kind === 'bytes' && type.size ? count(type.size) : undefined);
    const meaning = meaningOf(type);
    return meaning ? dialect.meant(code, meaning, this.tableOf(meaning, label)) : code;
  }

  /** The statements that read a struct's fields into `v`. Those of its branches and anonymous parts go there too. */
  private statements(struct: StructType, scope: StructType, depth: number): string[] {
    const { dialect } = this;
    const start = `start${depth || ''}`;
    const size = fixedSize(struct);
    if (struct.union && size === undefined) this.refuse('a union whose size varies');
    const lines: string[] = [];
    let at: number | undefined = 0;
    const moveTo = (offset: number | undefined): void => {
      if (offset !== undefined && offset !== at)
        lines.push(dialect.statement(`r.at = ${start}${offset ? ` + ${offset}` : ''}`));
      at = offset ?? at;
    };
    for (const field of struct.fields) {
      const { type } = field;
      const count = (expression: Expression): string => dialect.count(this.term(expression, scope));
      if (!field.at && type.kind !== 'computed') moveTo(field.offset);
      let own: string[];
      if (type.kind === 'padding')
        own = [dialect.statement(`r.at += ${field.size ? count(field.size) : type.size}`)];
      else if (field.inline && type.kind === 'struct') own = this.statements(type, scope, depth + 1);
      else {
        let code = this.read(type, field.label, scope);
        if (field.size) code = `r.sized(${count(field.size)}, ${dialect.lambda('', code)})`;
        if (field.at) code = `r.elsewhere(${count(field.at)}, ${dialect.lambda('', code)})`;
        own = [dialect.store(field, Boolean(scope.tuple), code)];
      }
      lines.push(...(field.when ? dialect.when(this.term(field.when, scope), own) : own));
      const taken = field.at ? 0 : field.when || field.size ? undefined : fixedSize(type);
      at = at === undefined || taken === undefined ? undefined : at + taken;
    }
    if (at !== undefined) moveTo(size);
    const isUsed = lines.some((line) => new RegExp(`^r\\.at = ${start}\\b`).test(line));
    return isUsed ? [dialect.declare(start, 'r.at'), ...lines] : lines;
  }

  functionFor(struct: StructType): string {
    if (!this.names.has(struct)) {
      const wanted = identifier(struct.name ?? (this.names.size ? 'part' : 'record'));
      const taken = new Set([...this.dialect.reserved, ...this.names.values()]);
      const name = freeName(wanted, (each) => taken.has(each));
      this.names.set(struct, name);
      this.declarations.push(this.dialect.function(name, struct, this.statements(struct, struct, 0)));
    }
    return `read_${this.names.get(struct)}`;
  }
}

/** The methods that `code` needs, with those that they need, in the order given. */
export function usedMethods(methods: Record<string, string>, code: string, self: string): string[] {
  let all = code;
  const isUsed = (name: string): boolean => all.includes(`r.${name}(`) || all.includes(`${self}.${name}(`);
  for (const [name, method] of Object.entries(methods).reverse()) if (isUsed(name)) all += method;
  return Object.keys(methods)
    .filter(isUsed)
    .map((name) => methods[name] ?? '');
}
