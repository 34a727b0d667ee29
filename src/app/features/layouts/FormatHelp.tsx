import { type ReactNode, useState } from 'react';
import type { Language } from '../../../engine/layout/source';
import { Segmented } from '../../widgets/Choice';
import styles from './layout.module.css';

const HELP = {
  python: [
    ['<  >  !', 'little-, big-endian, network; no padding'],
    ['@  =', 'native, with and without padding'],
    ['b B  h H', '8 and 16 bits, signed and unsigned'],
    ['i I  q Q', '32 and 64 bits'],
    ['l L', '32 bits, or 64 when native'],
    ['e  f  d', '16-, 32- and 64-bit float'],
    ['F  D', 'a complex number of two 32- or 64-bit floats'],
    ['8s  8p  c', '8 bytes, a Pascal string, one byte'],
    ['?  x', 'a boolean, a byte to skip'],
    ['3H', 'the same as HHH'],
    ['<2xH96x', 'a u16 at +2 in each 100 bytes, with Records'],
  ],
  c: [
    ['struct a { u8 n; f32 x; };', 'any C header; its last struct is used'],
    ['u8 i16 u32 f64 char …', 'as well as the standard C types'],
    ['u32 x [[big]];', 'byte order; also struct [[big]] a {…}'],
    ['u24 x;', 'any number of bytes'],
    ['u16 v[count];', 'counted by an earlier field'],
    ['u8 v[until(_ == 0)];', 'ended by a condition'],
    ['item rest[];', 'as the last field: to the end'],
    ['if (kind == 1) {…}', 'also else, and switch'],
    ['u32 x @ offset;', 'a field at a given offset'],
    ['char s[50];', 'text, up to its NUL'],
    ['cstring s;', 'ended by a NUL'],
    ['char s[u8];', 'with its length before it'],
    ['[[encoding("GBK")]]', 'after any text'],
    ['char m[2] == "MZ";', 'a magic value'],
    ['i16 t [[scale(0.1, -40)]];', 'scale and offset'],
    ['i16 t [[unit("°C")]];', 'shown after the value'],
    ['u32 flags [[hex]];', 'shown in hex'],
    ['bcd16 n;  Q8_8 x;', 'BCD, and fixed point'],
    ['[[checksum("CRC-32")]]', 'of the struct, up to this field'],
    ['[[checksum("MD5", a, b)]]', 'of the fields from a through b'],
    ['[[checksum("XOR-8", @ 4, n)]]', 'of n bytes at an offset'],
    ['auto area = w * h;', 'computed'],
  ],
  kaitai: [
    ['meta:', 'start with this, or drop .ksy files'],
    ['  endian: le', 'also encoding, and imports'],
    ['seq:', 'the fields, in order'],
    ['  - id: len', ''],
    ['    type: u2', 'u1 … s8, f4, f8, b3, str, or your own'],
    ['  - id: body', ''],
    ['    size: len', 'also if, repeat, enum and valid'],
    ['types:', 'your own types'],
    ['instances:', 'fields at a pos, or with a value'],
  ],
};

export function FormatHelp({ first }: { first: Language }): ReactNode {
  const [language, setLanguage] = useState(first);
  return (
    <div className={styles.help}>
      <Segmented<typeof language>
        label="Help on"
        value={language}
        options={[
          ['python', 'Python codes'],
          ['c', 'C and extensions'],
          ['kaitai', 'Kaitai'],
        ]}
        onChange={setLanguage}
      />
      <dl>
        {HELP[language].map(([codes, meaning]) => [
          <dt key={codes}>{codes}</dt>,
          <dd key={`${codes} means`}>{meaning}</dd>,
        ])}
      </dl>
    </div>
  );
}
