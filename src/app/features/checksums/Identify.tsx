import { type ReactNode, useMemo } from 'react';
import type { Identified } from '../../../engine/analysis/checksums/checksums';
import { ALIASES, CHECKSUM_NAMES } from '../../../engine/analysis/checksums/names';
import { plural } from '../../../engine/values/quantity';
import { Hint } from '../../widgets/Field';
import { CommandButton } from '../../workspace/controls/CommandButton';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import styles from './check.module.css';
import { type Subject, sizeOfSubject, useChecking } from './checking';

const describe = ({ size, order, skip }: Identified): string =>
  `in the last ${size > 1 ? plural(size, 'byte') : 'byte'}${order ? `, ${order}-endian` : ''}${skip ? `, leaving out the first ${skip > 1 ? plural(skip, 'byte') : 'byte'}` : ''}`;

export function Identify({ subject }: { subject: Subject }): ReactNode {
  const asked = useChecking((state) => state.packet);
  const { value: found, error } = useScan(
    useMemo(
      (): Scan<Identified[]> | undefined =>
        asked?.subject === subject
          ? {
              label: 'Trying checksums',
              size: sizeOfSubject(subject) * CHECKSUM_NAMES.length,
              run: (call, progress) => call('identify', subject.tree, progress),
            }
          : undefined,
      [asked, subject],
    ),
  );
  return (
    <section aria-label="Which is this" className={styles.part}>
      <CommandButton look="outline" runs="Which checksum is this?" />
      {!found && (
        <Hint>
          {error ??
            'Select a packet that ends in its checksum. Every algorithm is tried, in both byte orders.'}
        </Hint>
      )}
      {found?.length === 0 && (
        <p>
          None of {CHECKSUM_NAMES.length} algorithms gives a checksum that matches the last bytes. Select the
          packet alone, without any marker at its end.
        </p>
      )}
      {found && found.length > 0 && (
        <ul>
          {found.map((each) => (
            <li key={each.name}>
              <b>{each.name}</b>
              {ALIASES[each.name] && ` (${ALIASES[each.name]})`} {describe(each)}
            </li>
          ))}
        </ul>
      )}
      {found?.some(({ size }) => size <= 2) && (
        <Hint>
          A short checksum can match by chance (often for one byte, rarely for two). Confirm it with a second
          packet.
        </Hint>
      )}
    </section>
  );
}
