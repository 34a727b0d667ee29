import { type ComponentProps, createContext, type ReactNode, useContext } from 'react';

export const SectionOpener = createContext((_section: string): void => {});

export function SectionLink({ section, ...rest }: ComponentProps<'a'> & { section: string }): ReactNode {
  const openSection = useContext(SectionOpener);
  return (
    <a
      // Without the slash, assistive tools take it for a link to an element of this page.
      href={`#/${section}`}
      onClick={(event) => {
        // The page's own fragment is for links to documents.
        event.preventDefault();
        // The second click of a double click lands on whatever the first has put under the pointer.
        if (event.detail < 2) openSection(section);
      }}
      {...rest}
    />
  );
}
