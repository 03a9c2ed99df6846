import { describe, expect, test } from 'vitest';
import { findDriver } from '../electron/drivers/registry';
import { outside } from './testing/outside';
import { differencesFromSigrok } from './testing/sigrok';

describe.skipIf(!outside.sigrokOnPty)('sigrok-cli reads the same', () => {
  test.each(['voltcraft-vc820-ser', 'va-va40b'])('%s', async (sigrokName) => {
    expect(await differencesFromSigrok(findDriver(sigrokName), { sigrokName })).toEqual({});
  });
});
