// The manual as data. scripts/manual-page.js makes it from Markdown.

export type Inline =
  | string
  | { kind: 'code' | 'strong' | 'em'; content: Inline[] }
  | { kind: 'link'; section: string; content: Inline[] }
  | { kind: 'external'; href: string; content: Inline[] };

export interface Table {
  kind: 'table';
  head: Inline[][];
  rows: Inline[][][];
}

export type Block =
  | { kind: 'paragraph'; content: Inline[] }
  | { kind: 'code'; text: string }
  | { kind: 'list'; isNumbered: boolean; items: Block[][] }
  | Table;

/** A heading, and what follows it up to the next. */
export interface Section {
  /** The page's name and the heading's slug, as in `tools#find-and-replace`. */
  id: string;
  title: string;
  /** 1 for the page's title. */
  depth: number;
  blocks: Block[];
}

export interface Page {
  /** Its file's name, without `.md`. */
  name: string;
  title: string;
  sections: [Section, ...Section[]];
}

export interface Place {
  page: Page;
  section: Section;
}

export const plainText = (content: Inline[]): string =>
  content.map((inline) => (typeof inline === 'string' ? inline : plainText(inline.content))).join('');
