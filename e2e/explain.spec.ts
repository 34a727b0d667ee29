// From "the display says 23.5" to a field and a line of code.
import { expect, test } from './app';

test('samples of a known value give its scale and offset, a field and a line of code', async ({
  app,
  page,
}) => {
  await app.link({ data: '55 02 7B 1C' });
  await app.run('Find a known value');
  await app.type('23.5');
  await expect(app.panel('Explain')).toContainText('Nothing fits');
  for (const [number, bytes, value] of [
    [2, '55 02 4E 9D', '19.0'],
    [3, '55 01 63 E2', '-4.5'],
  ]) {
    await app.button('Add a sample').click();
    await app.field(`Sample ${number}`).fill(bytes);
    await app.field(`Value ${number}`).fill(value);
  }
  const best = app.field('Readings').getByRole('listitem').first();
  await expect(best).toContainText('u16 big at 0x00000001 Good fit Gives 23.5, 19, -4.5: x / 10 − 40');
  await expect(app.button(/on this device/)).toHaveAttribute('aria-busy', 'false');
  await page.reload();
  await app.tool('Explain');
  await best.getByTitle('Select these bytes').click();
  await expect(app.status).toContainText('2 bytes selected');
  await best.getByText('Copy Python').click();
  await app.expectCopied("value = int.from_bytes(data[1:3], 'big') / 10 - 40");
  await best.getByText('Add to the layout').click();
  await expect(app.value('value')).toHaveText('23.5');
});
