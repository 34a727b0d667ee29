import { attempt, InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { compileC } from './c/compile';
import { DEFAULT_TARGET, TARGET_NAMES } from './c/targets';
import { fixedSize } from './fixed-size';
import { compileKaitai } from './kaitai/compile';
import type { Layout } from './model';
import { compilePython, otherPadding } from './python/compile';
import { type LayoutSource, languageOf, MAX_SOURCE } from './source';

export function compile(source: LayoutSource): Layout {
  if (source.text.length > MAX_SOURCE)
    throw new InputError(`A layout’s source holds at most ${formatSize(MAX_SOURCE)}.`, MAX_SOURCE);
  const language = languageOf(source.text);
  if (language === 'kaitai') return compileKaitai(source.text, source.imports);
  return language === 'c' ? compileC(source) : compilePython(source.text, source.order);
}

/** A change to the source that makes it another size. */
export interface Alternative {
  label: string;
  source: LayoutSource;
  size?: number;
}

/** Each alternative reads all the includes again, in the worker that also serves the screen. */
const MAX_INCLUDED_FOR_ALTERNATIVES = 256 << 10;

/** The near misses of `source`: the same with another packing or target. */
export function alternativesOf(source: LayoutSource): Alternative[] {
  const included = Object.values(source.imports ?? {}).reduce((sum, file) => sum + file.length, 0);
  if (languageOf(source.text) === 'kaitai' || included > MAX_INCLUDED_FOR_ALTERNATIVES) return [];
  const text = otherPadding(source.text);
  const candidates: Alternative[] =
    languageOf(source.text) === 'python'
      ? [{ label: text, source: { ...source, text } }]
      : [
          ...[undefined, 1, 2, 4]
            .filter((pack) => pack !== source.pack)
            .map((pack) => ({
              label: pack ? `pack(${pack})` : 'the source’s packing',
              source: { ...source, pack },
            })),
          ...TARGET_NAMES.filter((target) => target !== (source.target ?? DEFAULT_TARGET)).map((target) => ({
            label: target,
            source: { ...source, target },
          })),
        ];
  return candidates.map((other) => ({
    ...other,
    size: attempt(() => fixedSize(compile(other.source).root)).value,
  }));
}
