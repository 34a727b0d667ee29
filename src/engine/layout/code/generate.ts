import type { StructType } from '../model';
import { cReader } from './c';
import { numpyReader } from './numpy';
import { pythonReader } from './python';
import { typescriptReader } from './typescript';

export interface Generated {
  code: string;
  /** What the language could not quite say. What it cannot say at all is thrown. */
  notes?: string[];
}

export const GENERATORS = {
  Python: (root) => ({ code: pythonReader(root) }),
  NumPy: numpyReader,
  TypeScript: (root) => ({ code: typescriptReader(root) }),
  C: cReader,
} satisfies Record<string, (root: StructType) => Generated>;

export type CodeLanguage = keyof typeof GENERATORS;
