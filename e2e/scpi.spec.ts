import { startEmulator } from './testing/cli';
import { addInstrument, expect, expectAccessible, test } from './testing/spec';

test('a bench meter is set up from its card and from the console', async ({ launch }) => {
  const meter = await startEmulator('keysight-34465a', '--tcp', '0', '--display', '4.987012 V dc');
  const { page } = await launch('desktop');
  const card = await addInstrument(page, { conn: meter.conn, model: '34465A' });
  await expect(card).toContainText('4.987012');
  await card.getByRole('button', { name: 'Controls' }).click();
  await card.getByLabel('Range').selectOption('1 V');
  await expect(card).toContainText('OL');

  const openConsole = async () => {
    await card.getByRole('button', { name: 'More for 34465A' }).click();
    await page.getByRole('button', { name: 'Console' }).click();
    await expect(page.getByLabel('Command', { exact: true })).toBeFocused();
  };
  const type = async (command) => {
    await page.keyboard.type(command);
    await page.keyboard.press('Enter');
  };
  const log = page.getByRole('log', { name: 'Commands and answers' });
  await openConsole();
  await expect(log).toContainText('Type a SCPI command');
  await type('*IDN?');
  await type('CONF:RES');
  await type('<b>NONSENSE');
  await expect(log).toHaveText(
    /\*IDN\?\s*Keysight Technologies,34465A,.*CONF:RES\s*Sent\.\s*<b>NONSENSE\s*The 34465A reports error -113, Undefined header\./,
  );
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await expect(page.getByLabel('Command', { exact: true })).toHaveValue('CONF:RES');
  await expectAccessible(page);

  await page.keyboard.press('Escape');
  await expect(card).toContainText('4.700123');
  await expect(card.getByLabel('Function')).toHaveValue('resistance');
  await openConsole();
  await expect(log).toContainText('Undefined header');
});
