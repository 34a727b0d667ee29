import { expect, test } from './app';
import { expectKept, reload } from './storage';

const LOG = `10:00:00.000 TX: 01 03 00 00 00 01 84 0A
10:00:00.100 RX: 01 03 02 00 2A 39 9B
10:00:01.000 TX: 01 03 00 00 00 01 84 0A
10:00:01.100 RX: 01 03 02 00 2B 39 9B
10:00:02.000 RX: 01 83 02 C0 F1`;

test('a log opens as frames, which are filtered, plotted, edited and kept', async ({ app, page }) => {
  await app.link({ data: LOG, layout: '>3xH' });
  const panel = app.panel('Frames');
  await expect(panel).toContainText(
    '5 frames. The checksum is CRC-16/MODBUS, little-endian. 1 frame fails it.',
  );
  await expect(panel.locator('mark')).toHaveText(['2B']);
  await panel.getByLabel('Identifier').selectOption('01:03');
  await panel.getByLabel('Direction').selectOption('RX');
  const csv = await app.downloaded(() => app.button('Download as CSV').click());
  expect(String(csv)).toContain('\n4,10:00:01.100,1.1,RX,01:03,01 03 02 00 2B 39 9B,wrong,43\r\n');

  await panel.getByText('10:00:00.100').click();
  await expect(app.cursor).toContainText('0x00000008');
  await app.run('Delete');
  await expect(panel).toContainText('Does not fit');
  await app.run('Undo');
  await expect(panel).not.toContainText('Does not fit');
  await panel.getByLabel('Plot', { exact: true }).selectOption('[0]');
  await expect(panel).toContainText('[0], from 42 to 43, over the seconds');
  await expectKept(page);
  await reload(page);
  await expect(panel).toContainText('2 of 5 frames.');
  await expect(panel.getByRole('img', { name: 'Plot of [0]' })).toBeVisible();
});

test('plain hex offers its lines as frames, beside records', async ({ app }) => {
  await app.paste('aa0102\naa0103');
  await expect(app.button('Show its 2 lines as records')).toBeVisible();
  await expect(app.panel('Frames')).toHaveCount(0);
  await app.button('Show as frames').click();
  await expect(app.panel('Frames')).toContainText('2 frames. No checksum fits.');
});
