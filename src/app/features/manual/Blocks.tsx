// biome-ignore-all lint/suspicious/noArrayIndexKey: The text is fixed at build time, so nothing changes its place.
import type { ReactNode } from 'react';
import { type Block, type Inline, plainText, type Table } from './model';
import { SectionLink } from './SectionLink';

function renderInline(inline: Inline, key: number): ReactNode {
  if (typeof inline === 'string') return inline;
  const content = inline.content.map(renderInline);
  switch (inline.kind) {
    case 'link':
      return (
        <SectionLink key={key} section={inline.section}>
          {content}
        </SectionLink>
      );
    case 'external':
      return (
        <a key={key} href={inline.href} target="_blank" rel="noreferrer">
          {content}
        </a>
      );
    default:
      return <inline.kind key={key}>{content}</inline.kind>;
  }
}

function TableBlock({ head, rows }: Table): ReactNode {
  const labels = head.map(plainText);
  return (
    <table>
      <thead>
        <tr>
          {head.map((cell, i) => (cell.length ? <th key={i}>{cell.map(renderInline)}</th> : <td key={i} />))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, rowIndex) => (
          <tr key={rowIndex}>
            {row.map((cell, i) => (
              <td key={i} data-label={labels[i] || undefined}>
                {cell.map(renderInline)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function renderBlock(block: Block, key: number): ReactNode {
  switch (block.kind) {
    case 'paragraph':
      return <p key={key}>{block.content.map(renderInline)}</p>;
    case 'code':
      return <pre key={key}>{block.text}</pre>;
    case 'table':
      return <TableBlock key={key} {...block} />;
    case 'list': {
      const items = block.items.map((item, i) => <li key={i}>{item.map(renderBlock)}</li>);
      return block.isNumbered ? <ol key={key}>{items}</ol> : <ul key={key}>{items}</ul>;
    }
  }
}

export const Blocks = ({ blocks }: { blocks: Block[] }): ReactNode => blocks.map(renderBlock);
