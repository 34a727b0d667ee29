// Most records say their length in a field. For those, a walk needs no nodes: it reads that field, and skips.
import { valueType } from '../values/types';
import { fieldExtent } from './fixed-size';
import type { Expression, Field } from './model';

/** The size of the record at `at` in `view`. It is NaN where the view is too short, or the long way must say. */
export type Skipper = (view: DataView, at: number) => number;

type Formula = () => number;
type Step = (view: DataView, at: number) => number;

const whole = (value: number): number => (Number.isSafeInteger(value) && value >= 0 ? value : Number.NaN);

/** Only on whole numbers that are not negative, where every language agrees. */
const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => a % b,
  modulo: (a, b) => a % b,
  '/': (a, b) => (a - (a % b)) / b,
  divide: (a, b) => (a - (a % b)) / b,
};

function integerReader({ type }: Field): Step | undefined {
  if (type.kind !== 'number' || type.meaning?.as === 'scaled' || !/^[ui](8|16|32)$/.test(type.type))
    return undefined;
  if (type.order !== 'little' && type.order !== 'big') return undefined;
  const [size, isLittle] = [valueType(type.type).size, type.order === 'little'];
  const most = type.type.startsWith('i') ? 2 ** (8 * size - 1) : 2 ** 32;
  return (view, at) => {
    if (at + size > view.byteLength) return Number.NaN;
    const value =
      size === 4
        ? view.getUint32(at, isLittle)
        : size === 2
          ? view.getUint16(at, isLittle)
          : view.getUint8(at);
    return value < most ? value : Number.NaN;
  };
}

const sizeExpression = ({ size, window, type }: Field): Expression | undefined =>
  size ?? window?.size ?? (type.kind === 'bytes' ? type.size : undefined);

/** `isLittle` gives the byte order that the record inherits. */
export function skipperFor({ type, window }: Field, isLittle: () => boolean): Skipper | undefined {
  if (type.kind !== 'struct' || window || type.union || type.isLittle) return undefined;
  const fields = type.fields
    .filter(({ at, isLazy }) => !at && !isLazy)
    .map((field) => {
      const isOrder =
        field.type.kind === 'switch' && field.type.on.kind === 'name' && field.type.on.name === '_is_le';
      return isOrder && field.type.kind === 'switch' && !field.when
        ? (field.type.cases.get(isLittle()) as Field)
        : field;
    });
  const values = new Float64Array(fields.length);
  const readers = new Map<number, Step>();

  function formulaOf(expression: Expression, before: number): Formula | undefined {
    if (expression.kind === 'constant') {
      const value = typeof expression.value === 'bigint' ? whole(Number(expression.value)) : Number.NaN;
      return () => value;
    }
    if (expression.kind === 'name') {
      const index = fields.slice(0, before).findLastIndex(({ name }) => name === expression.name);
      const reader = fields[index] && integerReader(fields[index]);
      if (reader) readers.set(index, reader);
      return reader && (() => values[index] as number);
    }
    if (expression.kind !== 'binary' && expression.kind !== 'call') return undefined;
    const operation = OPERATIONS[expression.kind === 'call' ? expression.name : expression.operator];
    const [left, right] = (
      expression.kind === 'call' ? expression.args : [expression.left, expression.right]
    ).map((each) => formulaOf(each, before));
    return operation && left && right && (() => whole(operation(left(), right())));
  }

  function sizeOf(field: Field, index: number): number | Formula | undefined {
    const { type: own } = field;
    const fixed = fieldExtent(field);
    if (field.when || field.inline) return undefined;
    if (fixed !== undefined) return Number.isInteger(fixed) ? fixed : undefined;
    const size = sizeExpression(field);
    if (size) return formulaOf(size, index);
    if (own.kind !== 'array' || own.repeat.by !== 'count') return undefined;
    const [count, each] = [
      formulaOf(own.repeat.count, index),
      fieldExtent({ ...own.each, type: own.element }),
    ];
    return count && Number.isInteger(each) ? () => count() * (each as number) : undefined;
  }

  const sizes = fields.map(sizeOf);
  if (sizes.includes(undefined)) return undefined;
  // Runs of fixed fields that nothing reads are passed in one step.
  const plan: { lead: number; index: number; read?: Step; size?: Formula }[] = [];
  let [lead, offset] = [0, 0];
  for (const [index, size] of sizes.entries()) {
    const [read, own] = [readers.get(index), fields[index]?.offset];
    if (own !== undefined && (plan.some((step) => step.size) || own < offset)) return undefined;
    lead += (own ?? offset) - offset;
    offset = (own ?? offset) + (typeof size === 'number' ? size : 0);
    if (read || typeof size === 'function') {
      plan.push({ lead, index, read, size: typeof size === 'function' ? size : undefined });
      lead = 0;
    }
    if (typeof size === 'number') lead += size;
  }
  // The commonest record by far holds one length, which is that of its body.
  const [first, second] = plan;
  if (
    plan.length === 2 &&
    first?.read &&
    second &&
    sizeExpression(fields[second.index] as Field)?.kind === 'name'
  ) {
    const [read, at, fixed] = [first.read, first.lead, first.lead + second.lead + lead];
    return (view, start) => fixed + read(view, start + at);
  }
  return (view, start) => {
    let at = start;
    for (const step of plan) {
      at += step.lead;
      if (step.read) values[step.index] = step.read(view, at);
      else at += (step.size as Formula)();
      if (Number.isNaN(at)) return at;
    }
    return at + lead - start;
  };
}
