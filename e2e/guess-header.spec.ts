import { expect, test } from './app';

test('a guess finds an array between a header and a trailer, shows just that, and selects it', async ({
  app,
  page,
}) => {
  const values = Buffer.alloc(2000);
  for (let i = 0; i < 500; i++) values.writeFloatBE(20 + Math.sin(i / 9), 4 * i);
  const header = Buffer.from('sensor=outdoor; unit=celsius; rate=10 Hz; v2\n');
  await app.open(app.file('log.bin', Buffer.concat([header, values, Buffer.from('end of the recording\n')])));
  await app.run('Guess type');
  const first = app.field('Guesses').getByRole('listitem').first();
  await expect(first).toHaveText(/^f32 big \+45 .*500 values, and then 21 other bytes\./);
  await first.getByTitle('Show these numbers').click();
  await expect(app.value('value 0')).toHaveText('20');
  await expect(page.getByRole('img', { name: 'Plot of values 0 to 499' })).toBeVisible();
  await first.getByRole('button', { name: 'Select the bytes' }).click();
  await expect(app.status).toContainText('2,000 bytes selected');
});
