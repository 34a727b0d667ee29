// The `#pragma pack` in force, and its stack.
import type { Guess, Packing } from './token-annotations';

interface State {
  pack?: number;
  guesses?: readonly Guess[];
}

export class PackStack {
  private state: State = {};
  private readonly pushed: { label?: string; isGuessed?: boolean; before: State }[] = [];
  /** Why structs here may be packed though nothing is known to pack them. */
  doubts: readonly Guess[] = [];

  /** `forced` stands in for every pragma. */
  constructor(private readonly forced?: number) {}

  get pack(): number | undefined {
    return this.forced ?? this.state.pack;
  }

  get guesses(): readonly Guess[] | undefined {
    return this.forced ? undefined : this.state.guesses;
  }

  /** A guessed end undoes only a guessed beginning. */
  apply({ action, label, pack, isGuessed, guesses }: Packing): void {
    if (action === 'push') this.pushed.push({ label, isGuessed, before: this.state });
    if (action === 'pop') {
      if (isGuessed && !this.pushed.at(-1)?.isGuessed) return;
      const from = label ? this.pushed.findLastIndex((each) => each.label === label) : -1;
      this.state = this.pushed.splice(from)[0]?.before ?? {};
    }
    if (action === 'set' || pack !== undefined)
      this.state = { pack: pack || undefined, guesses: pack ? guesses : [] };
  }
}
