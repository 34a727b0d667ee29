import fc from 'fast-check';

// Property tests are repeatable. `SEED=7 npx vitest run` explores other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2026) });
