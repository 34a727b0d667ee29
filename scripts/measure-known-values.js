// How often a known value is found in random 24-byte frames: `node scripts/measure-known-values.js SEED [COUNT]`.
import { withSource } from '../bench/rig.js';

const [seed = 1, count = 1000] = process.argv.slice(2).map(Number);
const PATHS = [
  '/src/engine/jobs/known-values.ts',
  '/src/engine/document/piece.ts',
  '/test/known-value-frames.ts',
];

await withSource(PATHS, async ({ findKnownValue, literal, randomSource, randomCase, isRight }) => {
  const random = randomSource(seed);
  async function share(what, makeCase, holds) {
    let hits = 0;
    for (let i = 0; i < count; i++) {
      const { samples, truth } = makeCase();
      const values = samples.map(({ value }) => value);
      const { readings } = await findKnownValue(
        values,
        undefined,
        ...samples.map(({ bytes }) => literal(bytes)),
      );
      if (holds(readings, truth)) hits++;
      else if (process.env.SHOW_MISSES)
        console.log(
          truth,
          values,
          readings.slice(0, 2).map(({ code }) => code.python),
        );
    }
    console.log(`${((100 * hits) / count).toFixed(1)} % ${what}`);
  }
  const isFirst = ([best], truth) => isRight(best, truth);
  await share(
    'among the first three, with one sample',
    () => randomCase(random, 1),
    (readings, truth) => readings.slice(0, 3).some((reading) => isRight(reading, truth)),
  );
  await share('first, with three samples', () => randomCase(random, 3), isFirst);
  await share(
    'first, with three samples and an offset',
    () => randomCase(random, 3, [-40, -50, 100, -273, 500]),
    isFirst,
  );
  for (const sampleCount of [1, 3]) {
    const unrelated = () => ({
      samples: randomCase(random, sampleCount).samples.map(({ value }) => ({
        value,
        bytes: Uint8Array.from({ length: 24 }, () => random.below(256)),
      })),
    });
    await share(
      `claim nothing for bytes that lack the value, with ${sampleCount}`,
      unrelated,
      ([best]) => (best?.fit ?? 'chance') === 'chance',
    );
  }
});
