import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './testing/cli';
import { expect, expectAccessible, test } from './testing/spec';

const METER_TRAFFIC = `# -- sigrok protocol data values file --
# -- sigrok protocol data header start --
bitrate=19200
frameformat=7o1
# -- sigrok protocol data header end --
018174;000:0\r\n103300;000:0\r\n`;

async function showSignals(launch, host, options?) {
  const launched = await launch(host, options);
  await launched.page.getByRole('navigation').getByText('Signals').click();
  await expect(launched.page.getByRole('button', { name: 'Open a capture…' })).toBeVisible();
  return launched;
}

async function open(page, name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: /^Open( a capture)?…/ }).click(),
  ]);
  await chooser.setFiles(path);
}

async function addDecoder(page, name) {
  await page.getByRole('button', { name: 'Add decoder' }).click();
  await page.getByRole('button', { name, exact: true }).click();
}

async function enter(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

for (const host of ['desktop', 'web']) {
  test(`${host}: a meter's traffic is decoded, searched, measured and exported`, async ({ launch }) => {
    const { page, save } = await showSignals(launch, host);
    await open(page, 'meter.txt', METER_TRAFFIC);
    await addDecoder(page, 'Meter');
    await expect(page.getByText('The meter decoder needs a driver.')).toBeVisible();
    await enter(page.getByLabel('Driver'), 'uni-t-ut61e');
    await expect(page.getByRole('cell', { name: /Set the UART to 19200\/7o1/ })).toBeVisible();
    await enter(page.getByLabel('Baud rate'), '19200');
    await page.getByLabel('Data bits').selectOption('7');
    await page.getByLabel('Parity', { exact: true }).selectOption('odd');

    await page.getByLabel('Search annotations').fill('v dc');
    await expect(page.getByRole('row')).toHaveText([/Start/, /1\.8174 V DC AUTO/, /3\.300 V DC AUTO/]);
    await page.getByLabel('Search annotations').fill('3b');
    await page.getByRole('cell', { name: '3B' }).first().click();
    await expect(page.getByRole('img', { name: /Waveforms from 2\.413\d* ms to 6\.805\d* ms/ })).toBeVisible();
    await expectAccessible(page);

    // The first start bit falls after 12 idle bits of 52 samples, and "0" is low for five bits.
    await page.getByRole('application').focus();
    for (const key of ['0', '.', 'b', '.']) await page.keyboard.press(key);
    await expect(page.getByRole('status', { name: 'Cursors' })).toHaveText(
      /A 624\.0 µs\s*B 884\.0 µs\s*Δt 260\.0 µs\s*1\/Δt 3\.8462 kHz/,
    );

    await page.getByLabel('Search annotations').fill('3.3');
    await expect(page.getByText('1 found')).toBeVisible();
    const path = await save(() => page.getByRole('button', { name: 'Export CSV' }).click());
    expect(readFileSync(path, 'utf8').split('\n')).toEqual([
      'start_sample,end_sample,start_seconds,duration_seconds,decoder,class,text',
      expect.stringMatching(/^9426,\d+,0\.009426,[\d.]+,meter-1,reading,3\.300 V DC AUTO$/),
      '',
    ]);
  });
}

test('a dropped file of unknown format is opened with options, and a click snaps to an edge', async ({ launch }) => {
  const { page } = await showSignals(launch, 'web');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(10_000).fill(1, 5000)], 'dump.xyz'));
    return transfer;
  });
  await page.getByRole('heading', { name: 'Signals' }).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText('dump.xyz is not a sigrok, VCD, CSV or protocoldata file.');
  await page.getByRole('button', { name: 'Choose format and options…' }).click();
  await page.getByRole('dialog').getByRole('combobox').selectOption('binary');
  await enter(page.getByLabel('Sample rate in Hz'), '2M');
  await expect(page.getByText('10,000 samples at 2 MHz')).toBeVisible();

  const canvas = page.getByRole('img', { name: /Waveforms/ });
  const { width } = await canvas.boundingBox();
  await canvas.click({ position: { x: width / 2 + 5, y: 42 } });
  await expect(page.getByRole('status', { name: 'Cursors' })).toContainText('A 2.5000 ms');
});

test('long decoding can be cancelled', async ({ launch }) => {
  const { page } = await showSignals(launch, 'desktop');
  await open(page, 'clock.bin', Buffer.alloc(9_000_000, Uint8Array.of(0, 1)));
  await page.getByRole('button', { name: 'Set the sample rate…' }).click();
  await enter(page.getByLabel('Sample rate in Hz'), '1M');
  await expect(page.getByText('9,000,000 samples at 1 MHz')).toBeVisible();
  await addDecoder(page, 'Timing');
  await expect(page.getByRole('progressbar', { name: 'Decoding' })).toHaveAttribute('value', /0\.\d+/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Decoding was cancelled.')).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeHidden();
});
