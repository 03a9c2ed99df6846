import { expect, test } from 'vitest';
import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';

const SHARING_AB_CD = ['uni-t-ut181a', 'uni-t-ut171c', 'uni-t-ut61e+', 'uni-t-ut8803'];

test.each(SHARING_AB_CD)('only its own driver finds readings in the traffic of a %s', async (id) => {
  const { emulation, poll } = findDriver(id).protocol;
  const { packets, traffic, emulator } = await connectEmulated(findDriver(id));
  if (poll) emulation.tour.forEach(() => emulator.receive(poll.request));
  await expect.poll(() => packets.length).toBeGreaterThanOrEqual(emulation.tour.length);
  const stream = Buffer.concat(traffic.in);
  expect(SHARING_AB_CD.filter((other) => decodeAll(findDriver(other).protocol, stream).length > 0)).toEqual([id]);
});
