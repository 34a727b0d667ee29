// Layouts that are kept by name, and as files.
import { literal } from '../../../engine/document/piece';
import { textOfFile } from '../../../engine/formats/text-file';
import { type LayoutSource, sourceFrom, sourceFromFile, sourceToFile } from '../../../engine/layout/source';
import { downloadOutput } from '../../files/saving/downloading';
import { layoutDatabase } from '../../persistence/database';

const VERSION = 1;

export interface SavedLayout {
  name: string;
  /** Absent where the record is damaged or from a newer version. It is left as it is. */
  source?: LayoutSource;
}

export async function savedLayouts(): Promise<SavedLayout[]> {
  const records = await layoutDatabase.use((database) => database.getAll('layouts'));
  return records.map(({ name, version, source }) => ({
    name: String(name),
    source: version === VERSION ? sourceFrom({ ...source }) : undefined,
  }));
}

export const saveLayout = (name: string, source: LayoutSource): Promise<unknown> =>
  layoutDatabase.use((database) => database.put('layouts', { name, version: VERSION, source }));
export const deleteLayout = (name: string): Promise<void> =>
  layoutDatabase.use((database) => database.delete('layouts', name));

export function exportLayout(name: string, source: LayoutSource): Promise<boolean> {
  const { text, extension } = sourceToFile(source);
  return downloadOutput(literal(new TextEncoder().encode(text)), { kind: 'bytes' }, name + extension);
}

export const readLayoutFile = async (file: Blob): Promise<LayoutSource> =>
  sourceFromFile(textOfFile(new Uint8Array(await file.arrayBuffer())));
