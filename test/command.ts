// Runs the command within the test's own process, in a folder of its own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { main } from '../src/cli/main';

const folder = mkdtempSync(join(tmpdir(), 'nybble-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const pathOf = (name) => join(folder, name);

/** Writes a file, and gives its path. */
export function file(name, content) {
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

export async function nybble(...args) {
  const printed = { stdout: [], stderr: [] };
  const spies = Object.entries(printed).map(([name, chunks]) =>
    vi.spyOn(process[name], 'write').mockImplementation((chunk, done) => {
      chunks.push(Buffer.from(chunk));
      done?.();
      return true;
    }),
  );
  try {
    await main(args.map(String));
    const bytes = Buffer.concat(printed.stdout);
    return {
      status: process.exitCode ?? 0,
      bytes,
      out: bytes.toString(),
      err: Buffer.concat(printed.stderr).toString(),
    };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}
