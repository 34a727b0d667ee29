import { attempt } from '../values/input-error';
import { fixedSize } from './fixed-size';
import type { Layout } from './model';
import { compilePython, otherPadding } from './python/compile';

/** All that decides what a layout is. */
export interface LayoutSource {
  text: string;
}

export function compile({ text }: LayoutSource): Layout {
  return compilePython(text);
}

/** A change to the source that would make it another size. */
export interface Alternative {
  label: string;
  source: LayoutSource;
}

/** The near misses of `source` that take exactly `size` bytes. */
export function alternativesOfSize(source: LayoutSource, size: number): Alternative[] {
  const text = otherPadding(source.text);
  const candidates = [{ label: text, source: { ...source, text } }];
  return candidates.filter((other) => attempt(() => fixedSize(compile(other.source).root)).value === size);
}
