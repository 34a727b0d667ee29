import pages from 'virtual:manual';
import type { ReactNode } from 'react';
import styles from './manual.module.css';
import type { Place } from './model';
import { SectionLink } from './SectionLink';

function Headings({ page, section }: Place): ReactNode {
  return (
    <ul>
      {page.sections.slice(1).map(({ id, title, depth }) => (
        <li key={id} data-depth={depth}>
          <SectionLink section={id} aria-current={id === section.id && 'location'}>
            {title}
          </SectionLink>
        </li>
      ))}
    </ul>
  );
}

/** Every page, and the headings of the one that is open. */
export function Contents(place: Place): ReactNode {
  return (
    <nav aria-label="Contents" className={styles.contents}>
      <ul>
        {pages.map((page) => (
          <li key={page.name}>
            <SectionLink section={page.name} aria-current={page === place.page && 'page'}>
              {page.title}
            </SectionLink>
            {page === place.page && <Headings {...place} />}
          </li>
        ))}
      </ul>
    </nav>
  );
}
