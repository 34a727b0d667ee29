import type { ReactNode } from 'react';
import { guarded } from '../../workspace/notices';
import styles from './examples.module.css';

const EXAMPLES = [
  ['recording', 'A 2 GiB recording', 'in the wrong byte order', '03 E8 03 F6'],
  ['debuggerDump', 'A debugger dump', 'read as floats', '0x41a40000'],
  ['firmware', 'A firmware image', 'with gaps', ':020000040800'],
  ['fileHeader', 'A file header', 'under a C struct', 'char riff[4];'],
  ['wideText', 'Text', 'with zeros in it', '63 00 69 00'],
] as const;

export function Examples(): ReactNode {
  return (
    <section aria-label="Examples" className={styles.examples}>
      <h3>Or try an example</h3>
      {EXAMPLES.map(([name, title, detail, sample]) => (
        <button
          key={name}
          type="button"
          onClick={() => guarded(async () => (await import('./examples'))[name]())}
        >
          <span>
            {title} <small>{detail}</small>
          </span>
          <code aria-hidden>{sample}</code>
        </button>
      ))}
    </section>
  );
}
