// A name that the source uses and does not define, and the line that would define it.
import { InputError } from '../../values/input-error';
import { located, type Token } from './tokens';

export interface Missing {
  kind: 'type' | 'struct' | 'union' | 'enum' | 'constant' | 'macro' | 'macro with arguments';
  name: string;
}

export class MissingError extends InputError {
  /** A name that is near was suggested, so it may be a slip. */
  readonly hasSuggestion: boolean;

  constructor(
    token: Token,
    message: string,
    readonly missing: Missing,
  ) {
    super(located(token, message), token.at, token.length || 1);
    this.hasSuggestion = message.includes('Did you mean');
  }
}
