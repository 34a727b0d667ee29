import type { ReactNode } from 'react';
import styles from './layout.module.css';

const CODES = [
  ['<  >  !', 'little-, big-endian, network; no padding'],
  ['@  =', 'native, with and without padding'],
  ['b  B', '8-bit integer, signed and unsigned'],
  ['h  H', '16-bit'],
  ['i  I', '32-bit'],
  ['q  Q', '64-bit'],
  ['l  L', '32-bit, or 64-bit when native'],
  ['e  f  d', '16-, 32- and 64-bit float'],
  ['8s  8p  c', '8 bytes, a Pascal string, one byte'],
  ['?  x', 'a boolean, a byte to skip'],
  ['3H', 'the same as HHH'],
];

export function FormatHelp(): ReactNode {
  return (
    <dl className={styles.help}>
      {CODES.map(([codes, meaning]) => (
        <div key={codes}>
          <dt>{codes}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
