// Which other files a description needs. This much is known without a YAML parser.

/** Dropped files have no folders, so an import goes by the last part of its path. */
export const importKey = (path: string): string => path.replace(/^.*[/\\]/s, '').replace(/\.ksy$/i, '');

/** The `meta/id` of a description. */
export const idIn = (text: string): string | undefined =>
  /^meta:.*\n(?:(?:[ \t#].*)?\n)*?[ \t]+id:[ \t]*["']?(\w+)/m.exec(text)?.[1];

function namesIn(text: string): string[] {
  const lists = text
    .replace(/(^|\s)#.*/g, '$1')
    .matchAll(/\bimports["']?:[ \t]*(\[[^\]]*\]|.*(?:\n[ \t]*(?:-.*)?(?=\n|$))*)/g);
  const paths = [...lists].flatMap(([, list = '']) => list.match(/[\w./][\w./-]*/g) ?? []);
  // Any word may then name a type of another file.
  return text.includes('ks-opaque-types') ? [...paths, ...(text.match(/\w+/g) ?? [])] : paths;
}

/** The files of `library` that `text` needs, directly or through others. */
export function importsFor(text: string, library: ReadonlyMap<string, string>): Record<string, string> {
  const needed = new Map<string, string>();
  const texts = [text];
  for (const each of texts) {
    for (const key of namesIn(each).map(importKey)) {
      const found = library.get(key);
      if (found === undefined || needed.has(key) || key === idIn(text)) continue;
      needed.set(key, found);
      texts.push(found);
    }
  }
  return Object.fromEntries(needed);
}
