import { describe, test } from 'vitest';
import { cycling } from '../electron/drivers/emulation/displays';
import { findDriver } from '../electron/drivers/registry';
import { connectEmulated } from '../electron/drivers/testing/bench';
import { outside } from './testing/outside';
import { agreesWithSigrok, differencesFromSigrok, readWithSigrok } from './testing/sigrok';

// sigrok-cli gives these meters a quarter of a second to name themselves, which a busy machine can miss.
describe.skipIf(!outside.sigrokOnPty || !outside.socat)('sigrok-cli', { retry: 2 }, () => {
  // For a Fluke it prints two decimals of the plain unit, so values in µ and n cannot be compared.
  // prettier-ignore
  const tour = [
    '4.9800 V dc', '-12.030 V dc', '230.12 V ac', '-120.00 mV dc', '350.00 mA ac', '-9.810 A dc', '99.87 Ω', '47.660 kΩ',
    '10.052 MΩ', 'OL MΩ', '40.00 mF', '23.9 °C', '-4.2 °F', '32.768 kHz', '50.10 %', '20.00 ms', '-12.04 dBm',
  ];

  test.concurrent.for(['fluke-187', 'fluke-287'])('reads the %s as we do', async (id, { expect }) => {
    expect(await differencesFromSigrok(findDriver(id), { sigrokName: 'fluke-dmm', tour })).toEqual({
      // It calls every dBm reading AC; the meter does not say.
      '-12.04 dBm': '-12.04 dBm AC RMS',
    });
  });

  // It asks a U12xx for its function only once a second, so each display has a run of its own.
  test.for([
    ['agilent-u1232a', '-87.6 mV dc'],
    ['agilent-u1232a', '356.7 µA ac'],
    ['agilent-u1232a', '330.2 kΩ'],
    ['agilent-u1232a', '47.3 µF'],
    ['agilent-u1242b', '230.1 V ac hold'],
    ['agilent-u1242b', '-4.2 °F'],
    ['keysight-u1242c', '-12.34 mA dc relative'],
    ['keysight-u1242c', '32.77 kHz'],
    ['agilent-u1253b', '5.0123 V ac dc'],
    ['agilent-u1253b', '12.34 nS'],
    ['agilent-u1272a', '-12.345 mA dc'],
    ['agilent-u1272a', '10.052 MΩ'],
    ['keysight-u1282a', '-12.041 dBm ac'],
    ['keysight-u1282a', '0.612 V diode'],
  ])('reads the %s showing %s as we do', async ([id, display], { expect }) => {
    const driver = findDriver(id);
    const limit = ['--channels', 'P1', '--samples', '2'];
    const { lines } = await readWithSigrok(driver, { sigrokName: 'agilent-dmm', tour: [display], limit });
    const { packets } = await connectEmulated(driver, { displays: cycling([display]) });
    await expect.poll(() => packets.length).toBeGreaterThan(0);
    expect(agreesWithSigrok(packets[0][0], lines.at(-1).replace('P1: ', '')), lines.at(-1)).toBe(true);
  });
});
