import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pageOf } from './manual-page.js';

const ID = 'virtual:manual';
const DOCS = fileURLToPath(new URL('../docs', import.meta.url));

const FOR_DEVELOPERS = ['architecture', 'performance', 'hosting'];
/** The order of the contents. A page that is not named here follows these. */
const ORDER = [
  'guide',
  'screen',
  'explain',
  'editing',
  'pasting',
  'frames',
  'numbers',
  'layouts',
  'headers',
  'formats',
  'firmware',
  'tools',
  'text-tables',
  'keeping',
  'command',
  'library',
  'limits',
];

function pageNames() {
  const names = readdirSync(DOCS)
    .filter((file) => file.endsWith('.md'))
    .map((file) => file.slice(0, -'.md'.length))
    .filter((name) => !FOR_DEVELOPERS.includes(name));
  return [...new Set([...ORDER.filter((name) => names.includes(name)), ...names.sort()])];
}

/** Serves the user's pages of docs/ as a module of data, so that the app needs no Markdown parser. */
export function manual() {
  return {
    name: 'manual',
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load(id) {
      if (id !== `\0${ID}`) return null;
      const names = pageNames();
      const pages = names.map((name) => {
        const path = join(DOCS, `${name}.md`);
        this.addWatchFile(path);
        return pageOf(name, readFileSync(path, 'utf8'), names);
      });
      // Browsers parse JSON faster than the same data as script.
      return `export default JSON.parse(${JSON.stringify(JSON.stringify(pages))});`;
    },
  };
}
