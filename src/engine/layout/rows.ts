// The tree of fields as a flat list of rows, of which only those on screen are decoded.

import { attempt } from '../values/input-error';
import { plural } from '../values/quantity';
import { valueType } from '../values/types';
import { ArrayNode } from './array-node';
import { mismatchOf } from './checks';
import { type ChecksumState, quickState } from './checksum-field';
import type { FieldError, FieldNode } from './field-node';
import { LeafNode, meaningOf } from './leaf-node';
import { integerText, leafText, valueText } from './leaves';
import { colourOf } from './marks';
import { isGroup } from './nodes';
import { everyElement, listedElements, type PresentElements } from './present-elements';
import { type Route, routeOf } from './route';
import { deflateNote } from './string-bounds';
import { asCString } from './strings';
import { StructNode } from './struct-node';
import { elementAt, elementCount, fieldsOf, type Path, pathOf, tolerate } from './survey';
import { obstacleTo } from './write-back';

/** The groups that the user opened or closed, by `path.join('.')`. */
export type Opened = Readonly<Record<string, boolean>>;

export interface FieldRow {
  path: Path;
  indent: number;
  name: string;
  label: string;
  start: number;
  /** Unknown while a walk is under way, or after a fault. */
  size?: number;
  kind: 'value' | 'fixed' | 'padding' | 'open' | 'closed';
  text: string;
  note?: string;
  fault?: string;
  /** The value is not the one expected. */
  mismatch?: string;
  checksum?: ChecksumState;
  unit?: string;
  /** The way to it, where it is an array that can be shown as a table. */
  table?: Route;
  colour?: number;
  help?: string;
  /** Why a value cannot be edited. */
  obstacle?: string;
  isComputed?: boolean;
  /** How the number view reads it. */
  numbers?: { type: string; order: string; channels: number };
  /** A whole number, in hex. */
  hex?: string;
  /** An enum's names. */
  choices?: string[];
}

const PREVIEW_ITEMS = 8;
const OPEN_DEPTH = 3;
const MAX_CHOICES = 200;

const shownFields = (node: StructNode): FieldNode[] => fieldsOf(node).filter(({ field }) => !field.isHidden);

/** The elements that have rows. */
function shownElements(node: ArrayNode): PresentElements {
  const count = elementCount(node);
  return tolerate(() => listedElements(node, count)).value ?? everyElement(count);
}

function preview(node: FieldNode | undefined): string {
  if (!node) return '?';
  if (node instanceof LeafNode) return tolerate(() => leafText(node).text).value ?? '?';
  return node instanceof ArrayNode ? '[…]' : '{…}';
}

function groupText(node: StructNode | ArrayNode): string {
  if (node instanceof StructNode) {
    const { summary } = node.type;
    const text = summary && tolerate(() => node.blamed(() => valueText(node.evaluateWithin(summary)))).value;
    if (text) return text;
    const shown = (struct: StructNode): FieldNode[] =>
      shownFields(struct).flatMap((child) => {
        if (child.field.inline && child instanceof StructNode) return shown(child);
        return child.type.kind === 'padding' ? [] : [child];
      });
    const fields = shown(node);
    return `{${fields.slice(0, PREVIEW_ITEMS).map(preview).join(', ')}${fields.length > PREVIEW_ITEMS ? ', …' : ''}}`;
  }
  const shown = shownElements(node);
  const { count } = shown;
  if (/struct|array|switch/.test(node.type.element.kind)) return plural(count, 'element');
  const items = Array.from({ length: Math.min(count, PREVIEW_ITEMS) }, (_, i) =>
    preview(elementAt(node, shown.indexAt(i))),
  );
  return `[${items.join(', ')}${count > PREVIEW_ITEMS ? ', …' : ''}]`;
}

export function numbersIn(node: FieldNode): FieldRow['numbers'] {
  const { numbers } = node.field;
  if (!numbers || node.stream.packedIn || node.stream.store) return undefined;
  const [type = '', order = 'little', channels = '1'] = [numbers.type, numbers.order, numbers.channels].map(
    (expression) =>
      expression && tolerate(() => node.blamed(() => valueText(node.evaluate(expression)))).value,
  );
  const isKnown = !attempt(() => valueType(type)).fault && Number(channels) >= 1;
  return isKnown ? { type, order, channels: Number(channels) } : undefined;
}

/** What is wrong with a group itself, and not with one of its fields. */
function groupFault(node: FieldNode): FieldError | undefined {
  const { fault } = tolerate(() => {
    if (node.field.window) node.checkFits();
    return [node.size, node.inner];
  });
  return node.failure ?? (fault?.node === node ? fault : undefined);
}

function checksumOf(node: FieldNode): ChecksumState | undefined {
  if (!node.field.checksum) return undefined;
  const { value, fault } = tolerate(() => quickState(node));
  return fault ? { is: 'unknown', text: `Not checked. ${fault.message}` } : value;
}

const unitOf = ({ field, parent }: FieldNode): string | undefined =>
  parent instanceof ArrayNode ? unitOf(parent) : field.unit;

export function describeField(node: FieldNode, indent = 0, isOpen = false): FieldRow {
  const { value: own } = tolerate(() => node.size);
  const [{ name, field }, { start, end }] = [node, node.rangeOf(own ?? 0)];
  const size = own === undefined ? undefined : end - start;
  const checksum = checksumOf(node);
  const wrong = checksum?.is === 'wrong' ? checksum.text : undefined;
  const row = {
    path: pathOf(node),
    indent,
    name,
    label: field.label,
    start,
    size,
    note:
      field.note ?? deflateNote(node) ?? (checksum?.is === 'wrong' ? undefined : checksum?.text || undefined),
    help: field.help,
    checksum,
    unit: unitOf(node),
    numbers: numbersIn(node),
  };
  if (!(node instanceof LeafNode)) {
    const fault = groupFault(node);
    const isTable = node instanceof ArrayNode && node.type.element.kind === 'struct' && !node.stream.packedIn;
    return {
      ...row,
      kind: isOpen ? 'open' : 'closed',
      text: isGroup(node) && !fault ? groupText(node) : '',
      fault: fault?.message,
      mismatch: tolerate(() => mismatchOf(node)).value ?? wrong,
      table: isTable ? routeOf(node) : undefined,
    };
  }
  const { value, fault } = tolerate(() => ({
    ...leafText(node),
    ...asCString(node),
    mismatch: mismatchOf(node),
  }));
  const meaning = meaningOf(node.type);
  const obstacle = obstacleTo(node);
  const editable = value?.whole && !obstacle;
  const kind = node.type.kind === 'padding' ? 'padding' : editable ? 'value' : 'fixed';
  return {
    ...row,
    kind,
    text: value?.text ?? '',
    note: row.note ?? value?.note,
    obstacle,
    isComputed: node.type.kind === 'computed',
    fault: fault?.message,
    mismatch: value?.mismatch ?? wrong,
    colour: colourOf(node),
    hex:
      value && /^\d{2,}$/.test(value.text) && typeof node.value === 'bigint'
        ? integerText({ as: 'hex' }, node.value)
        : undefined,
    choices: meaning?.as === 'enum' ? [...meaning.names.keys()].slice(0, MAX_CHOICES) : undefined,
  };
}

export class RowList {
  constructor(
    private readonly root: StructNode,
    private readonly opened: Opened,
  ) {}

  private isOpen(node: FieldNode): boolean {
    if (node instanceof LeafNode) return false;
    if (node.field.inline || !node.parent) return true;
    const path = pathOf(node);
    // Elements start closed, so that an array's rows can be counted without looking at them.
    const byDefault =
      node instanceof StructNode &&
      node.parent instanceof StructNode &&
      path.length <= OPEN_DEPTH &&
      !node.field.at &&
      !node.field.window?.process;
    return this.opened[path.join('.')] ?? byDefault;
  }

  private openElements(node: ArrayNode, shown: PresentElements, stop = Number.POSITIVE_INFINITY): number[] {
    const prefix = `${pathOf(node).join('.')}.`;
    return Object.keys(this.opened)
      .filter((key) => this.opened[key] && key.startsWith(prefix) && !key.includes('.', prefix.length))
      .map((key) => Number(key.slice(prefix.length)))
      .filter((index) => index < stop && shown.has(index))
      .sort((a, b) => a - b);
  }

  private ownRows(node: FieldNode): number {
    return node.field.inline || !node.parent ? 0 : 1;
  }

  /** The rows of a node and of its children before `stop`. */
  private height(node: FieldNode, stop = Number.POSITIVE_INFINITY): number {
    let rows = this.ownRows(node);
    if (!this.isOpen(node)) return rows;
    if (node instanceof StructNode) {
      for (const child of shownFields(node)) if (child.index < stop) rows += this.height(child);
    } else if (node instanceof ArrayNode) {
      const shown = shownElements(node);
      rows += shown.countBefore(stop);
      for (const index of this.openElements(node, shown, stop)) rows += this.rowsWithin(node, index);
    }
    return rows;
  }

  /** The rows that an open element has besides its own. */
  private rowsWithin(array: ArrayNode, index: number): number {
    const element = elementAt(array, index);
    return element ? this.height(element) - 1 : 0;
  }

  get count(): number {
    return this.height(this.root);
  }

  /** The number of a field's row, when the groups around it are open. */
  rowOf(field: FieldNode): number {
    let row = 0;
    for (let node = field; node.parent; node = node.parent) row += this.height(node.parent, node.index);
    return row;
  }

  /** Each row's node and indent, leaving out the first `skip`. */
  private *from(node: FieldNode, indent: number, skip: number): Generator<[FieldNode, number]> {
    const own = this.ownRows(node);
    if (own && skip === 0) yield [node, indent];
    if (!this.isOpen(node)) return;
    let left = Math.max(0, skip - own);
    if (node instanceof StructNode) {
      for (const child of shownFields(node)) {
        const height = left ? this.height(child) : 1;
        if (left < height) yield* this.from(child, indent + own, left);
        left = Math.max(0, left - height);
      }
    } else if (node instanceof ArrayNode) {
      const shown = shownElements(node);
      let [first, within] = [left, 0];
      for (const index of this.openElements(node, shown)) {
        const position = shown.countBefore(index);
        if (position >= first) break;
        const extra = this.rowsWithin(node, index);
        if (first - position <= extra) [first, within] = [position, first - position];
        else first -= extra;
      }
      for (let position = first; position < shown.count; position++) {
        const element = elementAt(node, shown.indexAt(position));
        if (!element) return;
        yield* this.from(element, indent + own, position === first ? within : 0);
      }
    }
  }

  rows(first: number, count: number): FieldRow[] {
    const rows: FieldRow[] = [];
    for (const [node, indent] of this.from(this.root, 0, first)) {
      if (rows.length === count) break;
      rows.push(describeField(node, indent, this.isOpen(node)));
    }
    return rows;
  }
}
