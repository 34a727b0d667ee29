import type { ReactNode } from 'react';
import { ALIASES, CHECKSUM_NAMES } from '../../../engine/analysis/checksums/names';
import { Select } from '../../widgets/Choice';

const OPTIONS = CHECKSUM_NAMES.map(
  (name) => [name, ALIASES[name] ? `${name} (${ALIASES[name]})` : name] as const,
);

/** The empty value is shown as `none`. */
export function ChecksumSelect({
  none,
  ...rest
}: {
  label: string;
  none: string;
  value: string;
  stacked?: boolean;
  onChange(name: string): void;
}): ReactNode {
  return <Select options={[['', none], ...OPTIONS]} {...rest} />;
}
