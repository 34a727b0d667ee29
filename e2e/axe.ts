import axe from 'axe-core';
import { expect } from './app';

/** Looks in the light scheme, and at contrast in the dark one too. */
export async function expectAccessible(page, what, within = 'html') {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(axe.source);
  const found = [];
  for (const [colorScheme, options] of [
    ['light', {}],
    ['dark', { runOnly: ['color-contrast'] }],
  ]) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await page.evaluate(
      ([context, given]) => globalThis.axe.run(context, given),
      [within, { ...options, resultTypes: ['violations'] }],
    );
    for (const { id, nodes } of violations)
      found.push(
        `${what}, ${colorScheme}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].any[0]?.message ?? ''} (${nodes.length})`,
      );
  }
  expect.soft(found).toEqual([]);
}
