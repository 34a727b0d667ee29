// What comes from a link or from storage can be anything. These take from it only what has the right shape.
import { isCount } from '../../engine/document/journal';
import { ENCODING_NAMES } from '../../engine/values/encodings';
import { changeView, GROUP_SIZES, MAX_ROW_WIDTH, RADIXES, type View } from './view';

export const fieldsOf = (given: unknown): Record<string, unknown> =>
  typeof given === 'object' ? { ...given } : {};
export const countOf = (given: unknown, most?: number): number | undefined =>
  isCount(given, most) ? given : undefined;

export function viewOf(given: Record<string, unknown>, usual: View): View {
  const oneOf = <Key extends keyof View>(key: Key, allowed: readonly View[Key][]): View[Key] =>
    allowed.find((value) => value === given[key]) ?? usual[key];
  const view: View = {
    width: countOf(given.width, MAX_ROW_WIDTH) || oneOf('width', ['fit']),
    group: oneOf('group', GROUP_SIZES),
    little: given.little === true,
    radix: oneOf(
      'radix',
      RADIXES.map(({ radix }) => radix),
    ),
    addressRadix: oneOf('addressRadix', [16, 10]),
    encoding: oneOf('encoding', ENCODING_NAMES),
  };
  return changeView(view, {});
}
