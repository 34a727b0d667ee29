import { type CSSProperties, memo, type ReactNode } from 'react';
import { addressAt } from '../../engine/document/address';
import type { Range, Tree } from '../../engine/document/piece';
import { formatSize } from '../../engine/values/quantity';
import type { Patch } from '../workspace/marks';
import { peek } from '../workspace/pages';
import type { Preferences } from '../workspace/preferences';
import { stepOf } from '../workspace/view';
import type { Geometry } from './geometry';
import { glyphsOf, squeezeAt } from './glyphs';
import styles from './grid.module.css';
import { fieldColour, overlayHue } from './highlight';
import type { RowSpan } from './row-map';
import { INKS, rowText } from './row-text';

/** What all rows share. A new one redraws every row's text. */
export interface Sheet {
  tree: Tree;
  base: bigint;
  geometry: Geometry;
  /** The characters that are on screen, or nearly. */
  shown: Range;
  addressLength: number;
  letterCase: Preferences['letterCase'];
  pageVersion: number;
}

export function addressText(address: bigint, radix: number, length = 8): string {
  return address.toString(radix).toUpperCase().padStart(length, '0');
}

const RowText = memo(function RowText({ sheet, start }: { sheet: Sheet; start: number }): ReactNode {
  const { tree, base, geometry, shown, addressLength, letterCase } = sheet;
  const glyphs =
    shown.end > geometry.textX ? glyphsOf(tree, start, geometry.width, geometry.view.encoding) : undefined;
  const { x, layers, loose } = rowText(
    peek(tree, start, start + geometry.width),
    geometry,
    shown,
    glyphs,
    letterCase,
  );
  const hasTable = glyphs !== undefined && typeof geometry.view.encoding !== 'string';
  const style = x ? { marginLeft: `${x}ch` } : undefined;
  return (
    <>
      {INKS.map(
        (ink, i) =>
          layers[i] && (
            <span key={ink} data-ink={ink} className={styles.layer} style={style}>
              {layers[i]}
            </span>
          ),
      )}
      {loose.map(([at, glyph]) => (
        <span
          key={at}
          data-ink="printable"
          className={styles.layer}
          style={{
            marginLeft: `${at}ch`,
            transformOrigin: 'left',
            transform: hasTable ? squeezeAt(glyphs, at - geometry.textX) : undefined,
          }}
        >
          {glyph}
        </span>
      ))}
      <span className={styles.address}>
        {addressText(addressAt(base, start), geometry.view.addressRadix, addressLength)}
      </span>
    </>
  );
});

function rectangles(
  { start, end, look, colour, id, isStale }: Patch,
  span: Range,
  { geometry, shown }: Sheet,
): ReactNode[] {
  const from = Math.max(start, span.start) - span.start;
  const to = Math.min(end, span.end) - span.start;
  const isCursor = look === 'cursor' || look === 'caret';
  const step = isCursor ? stepOf(geometry.view) : 1;
  const runs = [
    ...geometry.runsOf(from - (from % step), Math.ceil(to / step) * step),
    [geometry.textX + from, to - from] as const,
  ];
  return runs.map(([x, length], i) => {
    if (x > shown.end || x + length < shown.start) return null;
    const style = {
      marginLeft: `${x}ch`,
      width: `${length}ch`,
      '--field': colour === undefined ? undefined : fieldColour(colour),
      '--hue': look === 'field' ? overlayHue(colour ?? 0) : undefined,
    };
    const side = i === runs.length - 1 ? 'text' : 'numbers';
    return (
      <i
        key={`${look}${x} ${id}`}
        data-look={look}
        data-side={side}
        data-stale={isStale}
        className={isCursor ? `${styles.patch} ${styles.cursor}` : styles.patch}
        style={style as CSSProperties}
      />
    );
  });
}

export function GridRow({
  sheet,
  span,
  patches,
}: {
  sheet: Sheet;
  span: RowSpan;
  patches: readonly Patch[];
}): ReactNode {
  const own = patches.filter(({ start, end }) => start < span.end && end > span.start);
  if (span.gap) {
    const isMarked = own.some(({ look }) => look === 'selection' || look === 'cursor' || look === 'caret');
    return (
      <div className={styles.fold} data-marked={isMarked} style={{ width: `${sheet.geometry.total}ch` }}>
        no data for {formatSize(span.gap.end - span.gap.start)}
      </div>
    );
  }
  return (
    <div className={styles.row} data-row={span.start}>
      {own.flatMap((patch) => rectangles(patch, span, sheet))}
      <RowText sheet={sheet} start={span.start} />
    </div>
  );
}
