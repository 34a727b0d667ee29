import { Fragment, type ReactNode, useEffect, useRef } from 'react';
import { Blocks } from './Blocks';
import type { Place } from './model';
import styles from './text.module.css';

/** The dialog's own name stands above a page's title. */
const HEADINGS = ['h2', 'h3', 'h4'] as const;

/** A whole page, scrolled to one section. */
export function PageText({ page, section, takesFocus }: Place & { takesFocus: boolean }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // Not a layout effect: the dialog opens in one of its own, and until then nothing in it can scroll.
  useEffect(() => {
    heading.current?.scrollIntoView();
    if (takesFocus) heading.current?.focus({ preventScroll: true });
  }, [takesFocus]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: The keyboard must be able to scroll it.
    <article aria-label={page.title} tabIndex={0} className={styles.text}>
      <div>
        {page.sections.map(({ id, title, depth, blocks }) => {
          const Heading = HEADINGS[depth - 1] ?? 'h5';
          return (
            <Fragment key={id}>
              <Heading ref={id === section.id ? heading : undefined} tabIndex={-1}>
                {title}
              </Heading>
              <Blocks blocks={blocks} />
            </Fragment>
          );
        })}
      </div>
    </article>
  );
}
