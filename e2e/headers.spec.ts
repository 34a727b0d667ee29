// Headers as people have them: without their includes, or as a folder.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, hex, test } from './app';
import { expectKept } from './storage';

const DATA = '01 02 03 04 05 06 07 08';
const FRAME = `#include "port.h"
typedef struct FW_ATTR_PACKED {
  uint8_t kind; /* 0 = off */
  uint16_t length;
#ifdef WITH_CRC
  uint8_t crc;
#endif
} frame_t;
#if HAS_LOG
struct entry { uint8_t level; };
#endif
struct loader { port_handle_t port; };`;

test('a pasted header names its guesses and what it lacks, and leaves the bytes alone', async ({
  app,
  page,
}) => {
  await app.open(app.file('a.bin', hex(DATA)));
  await app.keys('Tab');
  await app.paste(FRAME);
  await expect(app.value('length')).toContainText('770');
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('“FW_ATTR_PACKED” is not defined');
  await expect(app.alert).toContainText('“port_handle_t” is not a known type');

  await app.button(/3 structs, 1 with an error, 1 hidden by #if, 2 switches/).click();
  await expect(app.dialog).toContainText('Hides entry.');
  await app.field('WITH_CRC').check();
  await expect(app.button(/^frame_t/).last()).toContainText('4 bytes');
  await app.keys('Escape');
  await expect(app.value('crc')).toContainText('4');

  await app.field('What is port_handle_t?').fill('uint16_t');
  await app.keys('Enter');
  await expect(app.value('port')).toContainText('513');
  await app.field('Struct').selectOption('entry');
  await expect(app.value('level')).toContainText('1');
  await app.expectBytes(DATA);
});

test('headers that come together include each other, also after a restart', async ({ app, page }) => {
  const port = app.file('port.h', '#define FW_ATTR_PACKED\ntypedef uint16_t port_handle_t;');
  await app
    .field('Open files')
    .setInputFiles([app.file('frame.h', FRAME), port, app.file('a.bin', hex(DATA))]);
  await expect(app.value('port')).toContainText('513');
  await expect(page.getByRole('tab', { name: /\.h/ })).toHaveCount(0);
  await expectKept(page);
  await page.reload();
  await expect(app.value('port')).toContainText('513');
  await app.run('Structs and switches', 'frame');
  await expect(app.value('length')).toContainText('1027');
});

test('a dropped folder offers its headers, or completes the one that is open', async ({ app, page }) => {
  mkdirSync(app.info.outputPath('sdk/include/net'), { recursive: true });
  app.file('sdk/include/net/types.h', 'typedef uint32_t address_t;');
  app.file('sdk/arp.h', '#include <net/types.h>\nstruct arp { address_t sender; };');
  const folder = dirname(app.file('sdk/udp.h', 'struct udp { uint16_t port; };'));
  const devtools = await page.context().newCDPSession(page);
  async function dropFolder() {
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data });
  }

  await app.open(app.file('a.bin', hex(DATA)));
  await app.paste('#include "net/types.h"\nstruct own { address_t from; };');
  await expect(app.alert).toContainText('“address_t”');
  await dropFolder();
  await expect(app.value('from')).toContainText('67305985');

  await app.run('Remove layout');
  await dropFolder();
  await app.field('Header or struct').fill('arp');
  await app.keys('Enter');
  await expect(app.value('sender')).toContainText('67305985');
});
