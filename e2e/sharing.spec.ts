import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { startCli } from './testing/cli';
import { expect, expectAccessible, test } from './testing/spec';

/** A UT61E on a loopback port that shows 1.8174 V until it is switched off. */
async function startMeter() {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => {}))).unref();
  const ticker = setInterval(() => sockets.forEach((socket) => socket.write('018174;000:0\r\n')), 100).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, switchOff: () => clearInterval(ticker) };
}

const withMeter = ({ port }) => ({ args: ['-d', `uni-t-ut61e:conn=tcp-raw/127.0.0.1/${port}:name=<b>Rail`] });

test('the window switches the remote view on, and runs a port server', async ({ launch }) => {
  const meter = await startMeter();
  const { page } = await launch('desktop');
  await page.getByRole('link', { name: 'Sharing' }).click();

  const remote = page.getByRole('region', { name: 'Remote view' });
  await remote.getByLabel('Port').fill(String(meter.port));
  await remote.getByRole('switch').click();
  await expect(remote.getByRole('alert')).toContainText(`Port ${meter.port} on 127.0.0.1 is in use.`);
  await remote.getByLabel('Port').fill('0');
  await page.keyboard.press('Enter');
  await expect(remote.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await expect(remote).toContainText('Only this computer can connect.');
  const link = await remote.getByLabel('Link', { exact: true }).inputValue();
  expect((await fetch(link)).status).toBe(200);

  await page.getByRole('button', { name: 'Add port server' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Port to share').fill(`tcp:${meter.port}`);
  await dialog.getByLabel('Listen on port').fill('0');
  await dialog.getByLabel('Serial parameters').fill('9600:9');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('Write them like 9600:8:N:1:S');
  await expectAccessible(page);
  await dialog.getByLabel('Serial parameters').fill(':7');
  await page.keyboard.press('Enter');

  const row = page.getByRole('region', { name: 'Port servers' }).getByRole('article');
  await expect(row).toContainText('Waiting for a client');
  const client = connect(Number((await row.getAttribute('aria-label')).split(':')[2]), '127.0.0.1').resume();
  client.on('error', () => {}).write('hello');
  await expect(row).toContainText(/Clients\s*127\.0\.0\.1:\d+\s*Bytes to the port\s*5\s*Bytes from it\s*[1-9]/);
  await expectAccessible(page);
  await row.getByRole('button', { name: /^Delete/ }).click();
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(row).toHaveCount(0);

  await remote.getByRole('switch').click();
  await expect(remote.getByRole('switch')).not.toBeChecked();
  await expect(fetch(link)).rejects.toThrow();
});

test('a phone with the view link sees and exports, and changes nothing', async ({ launch }) => {
  const { page, server, save } = await launch('web', withMeter(await startMeter()));
  const [, link] = await server.says(/View only: (\S+)\n/);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(link);

  await expect(page.locator('.reading').first()).toHaveText('1.8174 V');
  await expect(page.getByText('View only')).toBeVisible();
  const path = await save(() => page.getByRole('button', { name: 'Export CSV' }).click());
  expect(readFileSync(path, 'utf8')).toContain('<b>Rail,main,1.8174,V');
  await page.getByRole('button', { name: 'More for <b>Rail' }).click();
  await expect(page.getByRole('button', { name: 'Copy reading' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^(Remove|Rename|Log|Add|Math|Limit|Reset statistics)$/ })).toHaveCount(
    0,
  );
  await page.keyboard.press('Escape');

  // Measurements keeps its export and the switch for its sounds.
  for (const [view, buttonCount] of Object.entries({ Logs: 0, 'Meter memory': 0, Measurements: 2, Signals: 0 })) {
    await page.getByRole('link', { name: view }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(view);
    await expect(page.locator('.empty')).toBeVisible();
    await expect(page.getByRole('main').getByRole('button')).toHaveCount(buttonCount);
  }

  await page.getByRole('link', { name: 'Sharing' }).click();
  await expect(page.getByRole('group', { name: 'Kind of link' })).toHaveText(/^\s*View only\s*OBS overlay\s*$/);
  const overflowPx = await page.locator('.view').evaluate((view) => view.scrollWidth - view.clientWidth);
  expect(overflowPx).toBe(0);
});

test('with a fixed token, an open page carries on after a restart', async ({ launch }) => {
  const { args } = withMeter(await startMeter());
  const env = { BENCHLOG_TOKEN: 'a-token-of-my-choosing' };
  const { page, server, url } = await launch('web', { args, env });
  await expect(page.locator('.reading').first()).toHaveText('1.8174 V');

  await server.stop();
  await expect(page.getByRole('alert')).toContainText('The connection to the bench is lost');
  startCli(['serve', '--port', new URL(url).port, ...args], { env });
  await expect(page.getByRole('alert')).toHaveCount(0);

  await page.getByRole('link', { name: 'Sharing' }).click();
  await expect(page.getByRole('region', { name: 'Remote view' })).toContainText('1 connected');
});

test('the overlay is transparent, and shows no value once the meter is silent', async ({ launch }) => {
  const meter = await startMeter();
  const { page, server } = await launch('web', withMeter(meter));
  const [, link] = await server.says(/Overlay: +(\S+)\n/);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${link}&instrument=<b>Rail&instrument=Other&color=ff0`);

  await expect(page.getByRole('article')).toHaveText(/<b>Rail\s*DC AUTO\s*1\.8174 V/);
  await expect(page.locator('.reading')).toHaveCSS('color', 'rgb(255, 255, 0)');
  await expect(page.getByText('No instrument is called “Other”.')).toBeVisible();
  const corner = await page.screenshot({ omitBackground: true, clip: { x: 900, y: 600, width: 1, height: 1 } });
  const alpha = await page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return context.getImageData(0, 0, 1, 1).data[3];
    },
    [...corner],
  );
  expect(alpha).toBe(0);

  meter.switchOff();
  await expect(page.getByRole('article')).toHaveText(/NO READING\s*----/);
});
