// The names that the source has declared. In C++ they are qualified, and are looked for from the present scope outwards.

import type { Operand } from './integers';
import type { Guess } from './token-annotations';
import type { CType } from './types';

export interface NamedConstant extends Operand {
  guesses?: readonly Guess[];
}

export interface Resolved<T> {
  value: T;
  /** Set where no scope has the name, and this one, which ends the same, is the only candidate. */
  takenFor?: string;
}

export const lastPartOf = (name: string): string => name.replace(/^.*::/, '');

export class Names {
  readonly typedefs = new Map<string, CType>();
  /** Structs, unions and enums by their tags. */
  readonly tags = new Map<string, CType>();
  readonly constants = new Map<string, NamedConstant>();
  /** What the names declared here start with, such as `gfx::Mesh::`. */
  scope = '';
  /** By scope: those whose names it sees as its own, through a base class or `using namespace`. */
  private readonly borrowed = new Map<string, string[]>();
  /** The qualified names, by their last parts. */
  private readonly byLastPart = new Map<string, Set<string>>();

  declare<T>(table: Map<string, T>, name: string, value: T): void {
    const qualified = this.scope + name;
    table.set(qualified, value);
    const last = lastPartOf(name);
    this.byLastPart.set(last, (this.byLastPart.get(last) ?? new Set<string>()).add(qualified));
  }

  borrow(scope: string): void {
    this.borrowed.set(this.scope, [...(this.borrowed.get(this.scope) ?? []), scope]);
  }

  within<T>(scope: string, read: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    try {
      return read();
    } finally {
      this.scope = outer;
    }
  }

  /** The present scope and those around it, the innermost first. */
  get scopes(): string[] {
    const parts = this.scope.split('::').slice(0, -1);
    return [...parts.map((_, i) => `${parts.slice(0, parts.length - i).join('::')}::`), ''];
  }

  private findIn<T>(
    scope: string,
    name: string,
    tables: Map<string, T>[],
    seen = new Set<string>(),
  ): T | undefined {
    if (seen.has(`${scope} ${name}`)) return undefined;
    seen.add(`${scope} ${name}`);
    for (const table of tables) if (table.has(scope + name)) return table.get(scope + name);
    const [, first, rest = ''] = /^(.+?)::(.*)/.exec(name) ?? [];
    if (first) {
      const alias = this.typedefs.get(scope + first);
      const inner = (alias?.kind === 'struct' && alias.definition.scope) || `${scope + first}::`;
      const found = this.findIn(inner, rest, tables, seen);
      if (found) return found;
    }
    for (const other of this.borrowed.get(scope) ?? []) {
      const found = this.findIn(other, name, tables, seen);
      if (found) return found;
    }
    return undefined;
  }

  find<T>(name: string, ...tables: Map<string, T>[]): T | undefined {
    if (name.startsWith('::')) return this.findIn('', name.slice(2), tables);
    for (const scope of this.scope ? this.scopes : ['']) {
      const found = this.findIn(scope, name, tables);
      if (found) return found;
    }
    return undefined;
  }

  /** For a name that no scope has. A macro that is not defined may have opened its namespace. */
  findElsewhere<T>(name: string, ...tables: Map<string, T>[]): Resolved<T> | undefined {
    const fits = (other: string): boolean => other.endsWith(`::${name}`) || name.endsWith(`::${other}`);
    const candidates = [...(this.byLastPart.get(lastPartOf(name)) ?? [])].filter(fits).flatMap((takenFor) => {
      const value = tables.find((table) => table.has(takenFor))?.get(takenFor);
      return value ? [{ value, takenFor }] : [];
    });
    return candidates.length === 1 ? candidates[0] : undefined;
  }
}
