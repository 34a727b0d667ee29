// A layout's expressions, as code.
import { InputError, quote } from '../../values/input-error';
import { isFractional } from '../../values/types';
import { meaningOf } from '../leaf-node';
import type { BinaryOperator, DataType, Expression, Field, Meaning, StructType } from '../model';
import type { Dialect, Kind, Term } from './dialect';

/** A named field, with the struct that it stands in. */
export interface Member {
  field: Field;
  holder: StructType;
  /** It lies in a branch, which may not have been taken. */
  isOptional?: boolean;
}

/** What an expression can see. */
export interface Scope {
  struct: StructType;
  /** The struct's members so far. */
  earlier: readonly Member[];
  /** What `_` is. */
  element?: DataType;
  /** Code for the field's offset, where the cursor is not there. */
  position?: string;
}

export function membersOf(struct: StructType, holder = struct, isOptional = false): Member[] {
  return struct.fields.flatMap((field) => {
    const mayLack = isOptional || field.when !== undefined;
    if (field.inline && field.type.kind === 'struct') return membersOf(field.type, holder, mayLack);
    return field.type.kind === 'padding' ? [] : { field, holder, isOptional: mayLack };
  });
}

const innermost = (type: DataType): DataType => (type.kind === 'array' ? innermost(type.element) : type);

function structsIn(root: StructType): StructType[] {
  const structs = new Set([root]);
  for (const struct of structs)
    for (const type of membersOf(struct).map(({ field }) => innermost(field.type)))
      if (type.kind === 'struct') structs.add(type);
  return [...structs];
}

const CONSTANT_KINDS: Record<string, Kind> = {
  bigint: 'integer',
  number: 'float',
  string: 'text',
  boolean: 'boolean',
};

export class TermWriter {
  /** Some expression looks beyond its own struct. */
  looksOutside = false;
  private readonly structs: StructType[];
  private readonly computed = new Map<Field, Term['is']>();

  constructor(
    private readonly dialect: Dialect,
    private readonly root: StructType,
    private readonly tableOf: (meaning: Meaning) => string,
  ) {
    this.structs = structsIn(root);
  }

  private refuse(what: string): never {
    throw new InputError(`The ${this.dialect.name} reader cannot express ${what}.`);
  }

  private parentsOf(struct: StructType): StructType[] {
    return this.structs.filter((outer) =>
      membersOf(outer).some(({ field }) => innermost(field.type) === struct),
    );
  }

  private ancestorsOf(struct: StructType): StructType[] {
    const found = new Set(this.parentsOf(struct));
    for (const each of found) for (const parent of this.parentsOf(each)) found.add(parent);
    return [...found];
  }

  /** What a value is, that may be any of these. */
  private either(all: Term['is'][], name: string): Term['is'] {
    const kinds = new Set(all.map((is) => (typeof is === 'string' ? is : 'group')));
    if (kinds.size === 1) return typeof all[0] === 'string' ? all[0] : (all as DataType[][]).flat();
    if (kinds.has('text') || kinds.has('group')) this.refuse(`${name}, whose type depends on the data`);
    return kinds.has('float') || kinds.has('mixed') ? 'mixed' : 'integer';
  }

  private kindOf(type: DataType): Term['is'] {
    if (type.kind === 'struct' || type.kind === 'array') return [type];
    if (type.kind === 'bytes' || type.kind === 'padding') return 'text';
    const isFloat = meaningOf(type)?.as === 'scaled' || (type.kind === 'number' && isFractional(type.type));
    return isFloat ? 'float' : 'integer';
  }

  private kindOfMember({ field, holder }: Member): Term['is'] {
    if (field.type.kind !== 'computed') return this.kindOf(field.type);
    if (!this.computed.has(field)) {
      // In a struct that holds itself, a value may rest on the same field further out.
      this.computed.set(field, 'mixed');
      const members = membersOf(holder);
      const earlier = members.slice(
        0,
        members.findIndex((member) => member.field === field),
      );
      this.computed.set(field, this.term(field.type.value, { struct: holder, earlier }).is);
    }
    return this.computed.get(field) ?? 'mixed';
  }

  /** A value as it was stored, as one to reckon with. */
  private stored(code: string, types: DataType[], is: Term['is']): Term {
    const meanings = types.flatMap((type) => meaningOf(type) ?? []);
    const tables = new Set(
      meanings.filter(({ as }) => as === 'enum').map((meaning) => this.tableOf(meaning)),
    );
    const number = [...tables].reduce((inner, table) => `r.code(${inner}, ${table})`, code);
    if (is !== 'integer') return { code: number, is };
    const isFlag = meanings.some(({ as }) => as === 'bool');
    return { code: isFlag ? this.dialect.flag(number) : this.dialect.integer(number), is };
  }

  private storedElement(code: string, types: DataType[]): Term {
    const kinds = types.map((type) => this.kindOf(type));
    return this.stored(code, types, this.either(kinds, 'an element'));
  }

  private storedMember(code: string, name: string, members: Member[]): Term {
    if (members.length === 0) this.refuse(`${quote(name)}, which is not a field that it has read`);
    if (members.some(({ field }) => field.isLazy))
      this.refuse(`the use of ${quote(name)}, which is an instance`);
    const types = members.map(({ field }) => field.type);
    const kinds = members.map((member) => this.kindOfMember(member));
    return this.stored(code, types, this.either(kinds, quote(name)));
  }

  private named(structs: DataType[], name: string): Member[] {
    return structs
      .flatMap((type) => (type.kind === 'struct' ? membersOf(type) : []))
      .filter(({ field }) => field.name === name);
  }

  /** The nearest field of that name: in the branch, in the struct, or in those around it. */
  private field(name: string, { struct, earlier }: Scope): Term {
    const all = earlier.filter(({ field }) => field.name === name);
    const sure = all.findLastIndex(({ isOptional }) => !isOptional);
    const own = all.slice(Math.max(0, sure));
    const outer = sure < 0 && struct.unit === undefined ? this.named(this.ancestorsOf(struct), name) : [];
    this.looksOutside ||= outer.length > 0;
    const literal = JSON.stringify(name);
    if (outer.length) return this.storedMember(`r.outer(${literal})`, name, [...own, ...outer]);
    const isPlain = sure >= 0 && this.named([struct], name).length === 1;
    return this.storedMember(isPlain ? this.dialect.member('v', name) : `r.member(v, ${literal})`, name, own);
  }

  private name(name: string, scope: Scope): Term {
    const { dialect, root } = this;
    const { struct, element, position = 'r.at' } = scope;
    if (name === '_' && element) return this.storedElement('_', [element]);
    if (name === '_left')
      return { code: dialect.integer(dialect.greater('0', `r.end - ${position}`)), is: 'integer' };
    if (name === '_io' || (name === '_root' && struct.unit !== root.unit)) this.refuse(name);
    if (!/^_(index|parent|root)$/.test(name)) return this.field(name, scope);
    this.looksOutside = true;
    if (name === '_index') return { code: dialect.integer('r.index()'), is: 'integer' };
    return name === '_root'
      ? { code: 'r.root()', is: [root] }
      : { code: 'r.parent()', is: this.parentsOf(struct) };
  }

  /** The reader goes in order, so a struct cannot see what follows it in those around it. */
  private refuseLater(members: Member[], { struct }: Scope): void {
    const around = new Set<DataType>([struct, ...this.ancestorsOf(struct)]);
    const isLater = ({ field, holder }: Member): boolean => {
      const fields = membersOf(holder).map((member) => member.field);
      const last = fields.findLastIndex(({ type }) => around.has(innermost(type)));
      return last >= 0 && holder !== struct && fields.indexOf(field) > last;
    };
    if (members[0] && members.every(isLater))
      this.refuse(
        `the use of ${quote(members[0].field.name)} before it is read, since it reads the fields in order`,
      );
  }

  private ofArray({ code }: Term, elements: DataType[], name: string): Term {
    const { dialect } = this;
    // An array around the struct is still growing.
    const whole = code.includes('r.member(') ? `r.finished(${code})` : code;
    const length = dialect.length(whole, false);
    if (name === 'length' || name === 'size') return { code: dialect.integer(length), is: 'integer' };
    if (name === 'first' || name === 'last')
      return this.storedElement(`r.item(${code}, ${name === 'first' ? 0 : `${length} - 1`})`, elements);
    if (name !== 'min' && name !== 'max') return this.refuse(`${quote(name)} of an array`);
    const each = this.storedElement('item', elements);
    return { code: dialect.extreme(name, whole, each.code), is: each.is };
  }

  private member(expression: Extract<Expression, { kind: 'member' | 'element' }>, scope: Scope): Term {
    const { dialect } = this;
    const of = this.term(expression.of, scope);
    const { code, is } = of;
    const name = expression.kind === 'member' ? expression.name : '';
    if (is === 'text' && name === 'length')
      return { code: dialect.integer(dialect.length(code, true)), is: 'integer' };
    if (typeof is === 'string')
      return this.refuse(`${name ? quote(name) : 'an element'} of a number or of text`);
    const elements = is.flatMap((type) => (type.kind === 'array' ? type.element : []));
    if (expression.kind === 'element') {
      if (elements.length === 0) this.refuse('an element of a struct');
      return this.storedElement(`r.item(${code}, ${this.count(expression.index, scope)})`, elements);
    }
    if (elements.length) return this.ofArray(of, elements, name);
    const members = this.named(is, name);
    if (/^r\.(parent|root)\(\)$/.test(code)) this.refuseLater(members, scope);
    const isPlain =
      members.length === 1 && !members[0]?.isOptional && !/r\.(parent|root|member)\(/.test(code);
    return this.storedMember(
      isPlain ? dialect.member(code, name) : `r.member(${code}, ${JSON.stringify(name)})`,
      name,
      members,
    );
  }

  private binary(operator: BinaryOperator, left: Term, right: Term): Term {
    const kinds = [left.is, right.is];
    const isTest = /^([<>=!]=|[<>]|&&|\|\|)$/.test(operator);
    const mayBeFloat = isTest || /^[-+*/]$/.test(operator);
    const widest = (['text', 'float', 'mixed'] as const).find((kind) => mayBeFloat && kinds.includes(kind));
    if (operator === '/' && widest === 'mixed')
      this.refuse('a division of what may be an integer or a float');
    return {
      code: this.dialect.binary(operator, left, right, widest === 'float' || widest === 'mixed'),
      is: isTest ? 'boolean' : (widest ?? 'integer'),
    };
  }

  term(expression: Expression, scope: Scope): Term {
    const { dialect } = this;
    const inner = (each: Expression): Term => this.term(each, scope);
    switch (expression.kind) {
      case 'constant':
        return {
          is: CONSTANT_KINDS[typeof expression.value] ?? this.refuse('an array of bytes in an expression'),
          code: dialect.constant(expression.value),
        };
      case 'name':
        return this.name(expression.name, scope);
      case 'member':
      case 'element':
        return this.member(expression, scope);
      case 'unary': {
        const { operator } = expression;
        const of = inner(expression.of);
        const keepsKind = operator === '-' && of.is !== 'boolean';
        return {
          code: dialect.unary(operator, of),
          is: operator === '!' ? 'boolean' : keepsKind ? of.is : 'integer',
        };
      }
      case 'binary':
        return this.binary(expression.operator, inner(expression.left), inner(expression.right));
      case 'choice': {
        const yes = inner(expression.yes);
        const no = inner(expression.no);
        const is = this.either([yes.is, no.is], 'a choice');
        const codeOf = (term: Term): string =>
          term.is === 'boolean' && is !== 'boolean' ? dialect.flag(term.code) : term.code;
        return { code: dialect.choice(inner(expression.when), codeOf(yes), codeOf(no)), is };
      }
      default:
        return this.refuse('this expression');
    }
  }

  /** A size, a count or an index. */
  count(expression: Expression, scope: Scope): string {
    return this.dialect.count(this.term(expression, scope));
  }
}
