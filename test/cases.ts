import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../../shared/cases/', import.meta.url);

/** Inputs with answers from other software live beside the repository. Suites that need them skip without. */
export const hasCases = existsSync(folder);
export const casePath = (name) => fileURLToPath(new URL(name, folder));
export const readCase = (name) => readFileSync(casePath(name));
export const readJsonCase = (name) => JSON.parse(readCase(name).toString());
