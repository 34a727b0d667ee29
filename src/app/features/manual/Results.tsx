import type { ReactNode } from 'react';
import styles from './manual.module.css';
import { SectionLink } from './SectionLink';
import type { Result } from './search';
import type { Span } from './words';

const renderSpan = ({ text, isMarked }: Span, key: number): ReactNode =>
  isMarked ? <mark key={key}>{text}</mark> : text;

export function summaryOf({ length }: Result[]): string {
  if (length === 0) return 'Nothing in the manual matches. Try fewer or different words.';
  return length === 1 ? '1 section matches' : `${length} sections match`;
}

export function Results({ results }: { results: Result[] }): ReactNode {
  return (
    <section aria-label="Search results" className={styles.results}>
      <p>{summaryOf(results)}</p>
      <ol>
        {results.map(({ page, section, title, snippet }) => (
          <li key={section.id}>
            <SectionLink section={section.id} data-result>
              <strong>{title.map(renderSpan)}</strong> {section.depth > 1 && <small>{page.title}</small>}
              <p>{snippet.map(renderSpan)}</p>
            </SectionLink>
          </li>
        ))}
      </ol>
    </section>
  );
}
