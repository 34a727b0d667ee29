// One Markdown file as a `Page` of src/app/features/manual/model.ts.
import { Lexer } from 'marked';

const plainText = (tokens) =>
  tokens.map((token) => (token.tokens ? plainText(token.tokens) : token.text)).join('');

/** Names headings as GitHub does, so that one link works there and in the app. */
function slugMaker() {
  const counts = new Map();
  return (title) => {
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count ? `${slug}-${count}` : slug;
  };
}

function unsupported(token, { name }) {
  throw new Error(`The manual cannot show this ${token.type} in docs/${name}.md: ${token.raw.trim()}`);
}

function linkOf({ href, tokens }, context) {
  const content = inlinesOf(tokens, context);
  if (/^https?:\/\//.test(href)) return [{ kind: 'external', href, content }];
  const [path, slug] = href.split('#');
  const page = path ? path.replace(/^\.\/|\.md$/g, '') : context.name;
  if (!context.bundled.includes(page)) return content;
  return [{ kind: 'link', section: slug ? `${page}#${slug}` : page, content }];
}

function inlinesOf(tokens, context) {
  return tokens.flatMap((token) => {
    switch (token.type) {
      case 'text':
      case 'escape':
        return token.text.replaceAll('\n', ' ');
      case 'br':
        return ' ';
      case 'codespan':
        return { kind: 'code', content: [token.text] };
      case 'strong':
      case 'em':
        return { kind: token.type, content: inlinesOf(token.tokens, context) };
      case 'link':
        return linkOf(token, context);
      // The pictures show the app, which the reader has in front of them, and would swell the offline copy.
      case 'image':
        return [];
      default:
        return unsupported(token, context);
    }
  });
}

function blocksOf(tokens, context) {
  const cellsOf = (row) => row.map((cell) => inlinesOf(cell.tokens, context));
  return tokens.flatMap((token) => {
    switch (token.type) {
      case 'space':
      case 'def':
      case 'hr':
        return [];
      case 'paragraph':
      case 'text': {
        const content = inlinesOf(token.tokens, context);
        return content.length ? { kind: 'paragraph', content } : [];
      }
      case 'blockquote':
        return blocksOf(token.tokens, context);
      case 'code':
        return { kind: 'code', text: token.text };
      case 'list':
        return {
          kind: 'list',
          isNumbered: token.ordered,
          items: token.items.map((item) => blocksOf(item.tokens, context)),
        };
      case 'table':
        return { kind: 'table', head: cellsOf(token.header), rows: token.rows.map(cellsOf) };
      default:
        return unsupported(token, context);
    }
  });
}

const headingsIn = (tokens) => tokens.filter(({ type }) => type === 'heading');

/** What may follow the `#` of a link to this text. */
export function slugsIn(markdown) {
  const slugOf = slugMaker();
  return headingsIn(Lexer.lex(markdown)).map((heading) => slugOf(plainText(heading.tokens)));
}

/** `bundled` names the pages of the manual. A link to any other file becomes plain text. */
export function pageOf(name, markdown, bundled) {
  const tokens = Lexer.lex(markdown);
  if (tokens[0]?.depth !== 1) throw new Error(`docs/${name}.md must begin with its title.`);
  const slugOf = slugMaker();
  const sections = [];
  for (const token of tokens) {
    if (token.type === 'heading') {
      const title = plainText(token.tokens);
      sections.push({ id: `${name}#${slugOf(title)}`, title, depth: token.depth, blocks: [] });
    } else {
      sections.at(-1).blocks.push(...blocksOf([token], { name, bundled }));
    }
  }
  return { name, title: sections[0].title, sections };
}
