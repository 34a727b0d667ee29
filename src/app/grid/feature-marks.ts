// The hooks by which features draw in the grid and the overview. They load with the editor, and never change after.

import { declared } from '../workspace/installed';
import type { Marks } from '../workspace/marks';

let loaded: readonly Marks[] = [];

export async function loadMarks(): Promise<void> {
  const modules = await Promise.all(declared('loadMarks').map((load) => load()));
  loaded = modules.map(({ marks }) => marks);
}

export const featureMarks = (): readonly Marks[] => loaded;
