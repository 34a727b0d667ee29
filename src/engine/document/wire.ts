// Trees cross to a worker node by node, each node once, so an edit sends O(log pieces) records.
import type { Node, Source, Tree } from './piece';

export type Item = Node | Source;

/** An item with its references to other items replaced by their ids. */
export interface WireRecord {
  fields: { id: number };
  links: Record<string, number>;
}

const LINKS = ['left', 'right', 'source', 'input', 'movedTo'] as const;
type Linked = { id: number } & Partial<Record<(typeof LINKS)[number], Item | null>>;

/** Records for all that `tree` reaches and `sent` lacks, children first. Adds each to `sent`. */
export function* encodeTree(tree: Tree, sent: WeakSet<Item>): Generator<[Item, WireRecord]> {
  const stack: Item[] = tree ? [tree] : [];
  for (let item = stack.at(-1); item; item = stack.at(-1)) {
    const linked: Linked = item;
    const waiting = LINKS.map((key) => linked[key]).find((child) => child && !sent.has(child));
    if (waiting) {
      stack.push(waiting);
      continue;
    }
    stack.pop();
    if (sent.has(item)) continue;
    sent.add(item);
    const fields = { ...linked };
    const links: Record<string, number> = {};
    for (const key of LINKS) {
      const child = linked[key];
      if (!child) continue;
      links[key] = child.id;
      fields[key] = null;
    }
    yield [item, { fields, links }];
  }
}

/** The receiving side's copy of the trees that were sent. */
export class Mirror {
  private readonly items = new Map<number, Item>();

  add(records: readonly WireRecord[]): void {
    for (const { fields, links } of records) {
      for (const [key, id] of Object.entries(links)) Object.assign(fields, { [key]: this.item(id) });
      this.items.set(fields.id, fields as Item);
    }
  }

  forget(ids: readonly number[]): void {
    for (const id of ids) this.items.delete(id);
  }

  tree(id: number | null): Tree {
    return id === null ? null : (this.item(id) as Node);
  }

  private item(id: number): Item {
    const item = this.items.get(id);
    if (!item) throw new Error(`The worker was not sent piece ${id}.`);
    return item;
  }
}
