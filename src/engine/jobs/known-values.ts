// Finding a value that the user knows, in one sample or several.
import { readExpected } from '../analysis/known-value/expected';
import { adviceOn, type FoundValue, findValue } from '../analysis/known-value/find-value';
import type { Tree } from '../document/piece';
import { ignoreProgress, type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { yieldToEvents } from '../io/yielding';

/** `values` are as they were typed, one for each tree. */
export async function findKnownValue(
  values: readonly string[],
  progress: Progress | undefined,
  ...trees: Tree[]
): Promise<FoundValue & { advice?: string }> {
  const samples = trees.map((tree, i) => ({
    reader: readerOf(tree),
    expected: readExpected(values[i] ?? ''),
  }));
  const report = progress ? throttled(progress) : ignoreProgress;
  const found = await findValue(samples, async (fraction) => {
    report(fraction);
    await yieldToEvents();
  });
  return { ...found, advice: adviceOn(found, samples.length) };
}
