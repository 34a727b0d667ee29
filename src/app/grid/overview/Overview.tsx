import { Ellipsis } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Band } from '../../../engine/analysis/overview';
import { formatOffset } from '../../../engine/document/address';
import { dataOf, lengthOf, segmentsOf, slice } from '../../../engine/document/tree';
import { BYTE_KINDS } from '../../../engine/values/byte-kinds';
import { paletteOf, useScheme } from '../../widgets/canvas-colours';
import { useShallowMemo } from '../../widgets/use-shallow-memo';
import { MenuButton } from '../../workspace/controls/CommandButton';
import type { MenuContents } from '../../workspace/menus';
import { QUICK } from '../../workspace/scanning';
import { focusGrid } from '../../workspace/screen';
import { jumpTo } from '../../workspace/selecting';
import { contentOf, type Tab } from '../../workspace/tab';
import { featureMarks } from '../feature-marks';
import { bandsIn, useRefined } from './bands';
import styles from './overview.module.css';
import { useSampledBands } from './use-bands';

const OVERVIEW_MENU: MenuContents = [
  ['Overview by byte kind', 'Overview by entropy'],
  ['Refine the overview', 'Hide the overview'],
];

/** In pixels: the whole strip, and its lane for the ticks of features. */
const [WIDTH, LANE] = [20, 5];
/** The strip is never taller than this, so differences closer than one such part are joined. */
const PARTS = 2000;
const KIND_NAMES = ['zeros', 'text', 'spaces', 'control codes', 'bytes above 7F', 'FF'];

function describe({ entropy, kinds }: Band): string {
  const shares = kinds.flatMap((share, i) =>
    share >= 0.05 ? `${Math.round(100 * share)} % ${KIND_NAMES[i]}` : [],
  );
  return `entropy ${(8 * entropy).toFixed(2)} of 8; ${shares.join(', ')}`;
}

/** It stands for the document's data, so gaps take no room in it. */
export function Overview({ tab, height, mode }: { tab: Tab; height: number; mode: string }): ReactNode {
  const { tree, base } = contentOf(tab);
  const data = useMemo(() => dataOf(tree), [tree]);
  const length = lengthOf(data);
  const sampled = useSampledBands(data);
  const refined = useRefined((state) => (state.tree === tree ? state.bands : undefined));
  // The list of features never changes, so their hooks are called in the same order each time.
  const ticks = useShallowMemo(featureMarks().map((marks) => marks.useTicks?.(tab, length / PARTS)));
  const canvas = useRef<HTMLCanvasElement>(null);
  const scheme = useScheme();
  const [title, setTitle] = useState('');
  const isExact = length <= QUICK || refined?.length === bandsIn(length);

  useEffect(() => {
    const element = canvas.current;
    const context = element?.getContext('2d');
    if (!element || !context || !scheme) return;
    Object.assign(element, {
      width: Math.round(WIDTH * devicePixelRatio),
      height: Math.round(height * devicePixelRatio),
    });
    const [colour, across, down] = [paletteOf(element), devicePixelRatio, element.height];
    function drawBands(bands: readonly (Band | undefined)[], count: number): void {
      for (const [i, band] of bands.entries()) {
        if (!band || !context) continue;
        const [top, bottom] = [Math.round((i * down) / count), Math.round(((i + 1) * down) / count)];
        const bars =
          mode === 'entropy'
            ? [['accent', band.entropy] as const]
            : BYTE_KINDS.map((kind, k) => [`byte-${kind}`, band.kinds[k] ?? 0] as const);
        let x = LANE * across;
        context.clearRect(0, top, WIDTH * across, bottom - top);
        for (const [name, share] of bars) {
          context.globalAlpha = name === 'byte-zero' ? 0.15 : name === 'byte-high' ? 0.3 : 0.6;
          context.fillStyle = colour(name);
          context.fillRect(x, top, share * (WIDTH - LANE) * across, bottom - top);
          x += share * (WIDTH - LANE) * across;
        }
      }
    }
    drawBands(sampled, sampled.length);
    drawBands(refined ?? [], bandsIn(length));
    context.globalAlpha = 1;
    const yOf = (offset: number): number =>
      ((offset - (tree?.missing ? (slice(tree, 0, offset)?.missing ?? 0) : 0)) / length) *
      (down - 3 * across);
    function tick(offset: number, name: string, end = offset): void {
      if (!context) return;
      context.fillStyle = colour(name);
      context.fillRect(
        0,
        Math.round(yOf(offset)),
        (LANE - 1) * across,
        Math.max(3 * across, Math.round(yOf(end) - yOf(offset))),
      );
    }
    for (const { start, end, colour } of ticks.flatMap((some) => some ?? [])) tick(start, colour, end);
  }, [sampled, refined, ticks, tree, length, height, mode, scheme]);

  const shareAt = ({ clientY, currentTarget }: MouseEvent): number =>
    Math.max(0, Math.min(1 - 1e-9, (clientY - currentTarget.getBoundingClientRect().top) / height));
  function offsetAt(share: number): number {
    let left = Math.floor(share * length);
    for (const { start, end } of segmentsOf(tree)) {
      if (left < end - start) return start + left;
      left -= end - start;
    }
    return 0;
  }
  function explain(event: MouseEvent): void {
    const share = shareAt(event);
    const band =
      refined?.[Math.floor(share * bandsIn(length))] ?? sampled[Math.floor(share * sampled.length)];
    setTitle(
      `${formatOffset(base, offsetAt(share))}${band ? `: ${describe(band)}` : ''}${isExact ? '' : ' (sampled)'}`,
    );
  }

  return (
    <div className={styles.overview}>
      <MenuButton look="icon" title="Overview" contents={() => OVERVIEW_MENU}>
        <Ellipsis size={14} />
      </MenuButton>
      <canvas
        ref={canvas}
        data-overview={isExact ? 'exact' : 'sampled'}
        title={title}
        style={{ width: WIDTH, height }}
        onMouseMove={explain}
        onMouseDown={(event) => {
          event.preventDefault();
          jumpTo(tab, offsetAt(shareAt(event)));
          focusGrid();
        }}
      />
    </div>
  );
}
