// What the parser knows at a point in the source.
import type { Fault } from '../../values/input-error';
import { quote } from '../../values/input-error';
import type { Order } from '../../values/order';
import { didYouMean } from '../suggest';
import { Cursor } from './cursor';
import { type IntegerType, type Operand, signed, typed } from './integers';
import { knownType, TYPE_NAMES } from './known-names';
import { Macros } from './macros';
import type { Target } from './targets';
import type { Token } from './tokens';
import type { CType, Definition, Member } from './types';

const SPECIAL = ['_', '_index', '_left', '_parent', '_root'];
const MAX_WARNINGS = 50;

export class Context {
  cursor = new Cursor([]);
  readonly macros = new Macros();
  readonly typedefs = new Map<string, CType>();
  /** Structs, unions and enums by their tags. */
  readonly tags = new Map<string, CType>();
  readonly constants = new Map<string, Operand>();
  readonly int: IntegerType;
  /** The structs that are being read, the innermost last. */
  readonly open: Definition[] = [];
  /** In the order in which they end. */
  readonly defined: {
    name: string;
    definition: Definition;
    isNested?: boolean;
    isNamedByTypedef?: boolean;
  }[] = [];
  readonly warnings: Fault[] = [];
  order?: Order;
  private pack?: number;
  private readonly packs: { label?: string; pack?: number }[] = [];

  /** `forcedPack` stands in for every pragma. */
  constructor(
    readonly target: Target,
    private readonly forcedPack?: number,
  ) {
    this.int = signed(8 * target.int);
    this.constants.set('true', typed(1n, this.int)).set('false', typed(0n, this.int));
  }

  get packing(): number | undefined {
    return this.forcedPack ?? this.pack;
  }

  warn({ message, at, length }: Fault): void {
    const isNew = !this.warnings.some((other) => other.at === at && other.message === message);
    if (isNew && this.warnings.length < MAX_WARNINGS) this.warnings.push({ message, at, length });
  }

  /** A tag alone names its type too, as in C++. */
  typeNamed(name: string): CType | undefined {
    return this.typedefs.get(name) ?? knownType(name, this.target) ?? this.tags.get(name);
  }

  unknownType(name: string): string {
    const hint = didYouMean(name, () => [...this.typedefs.keys(), ...this.tags.keys(), ...TYPE_NAMES]);
    return `${quote(name)} is not a known type.${hint || ' Paste its definition above, since #include is passed over.'}`;
  }

  /** The fields that an expression here can name. */
  get fields(): Member[] {
    const within = ({ members }: Definition): Member[] =>
      members.flatMap((member) =>
        !member.name && member.type.kind === 'struct' ? within(member.type.definition) : [member],
      );
    return this.open.flatMap(within);
  }

  valueNamed(token: Token): Operand {
    const { text: name } = token;
    if (SPECIAL.includes(name) || this.fields.some((field) => field.name === name))
      return { expression: { kind: 'name', name } };
    const value = this.constants.get(name);
    if (value) return value;
    const hint = didYouMean(name, () => [
      ...this.fields.map((field) => field.name),
      ...this.constants.keys(),
      ...this.macros.names,
    ]);
    return this.cursor.fail(
      `${quote(name)} is not a constant, nor a field before this one.${hint || ` Add a line such as #define ${name} 16.`}`,
      token,
    );
  }

  /** Acts on the pragmas that are next. */
  readPragmas(): void {
    while (this.cursor.peek().kind === 'pragma') {
      const token = this.cursor.next();
      const [name, ...words] = token.text.split(/[ (),]+/).filter(Boolean);
      if (name === 'endian')
        this.order =
          words[0] === 'big' || words[0] === 'little'
            ? words[0]
            : this.cursor.fail('Write #pragma endian big, or little.', token);
      if (name !== 'pack' || words[0] === 'show') continue;
      const number = words.find((word) => /^\d/.test(word));
      const label = words.slice(1).find((word) => word !== number);
      if (number && !/^(0|1|2|4|8|16)$/.test(String(parseInt(number, number.startsWith('0x') ? 16 : 10))))
        this.cursor.fail('#pragma pack takes 1, 2, 4, 8 or 16.', token);
      if (words[0] === 'push') this.packs.push({ label, pack: this.pack });
      else if (words[0] === 'pop')
        this.pack = this.packs.splice(
          label ? this.packs.findLastIndex((each) => each.label === label) : -1,
        )[0]?.pack;
      else if (words.length && !number) this.cursor.fail(`${quote(words[0] ?? '')} is not a number.`, token);
      else this.pack = undefined;
      if (number) this.pack = Number(number.replace(/[ul]+$/i, '')) || undefined;
    }
  }
}
