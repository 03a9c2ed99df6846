import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { decodeAll } from './decode';
import { cycling } from './emulation/displays';
import { Emulator } from './emulation/emulator';
import { NEED_MORE, NOT_A_PACKET, PacketFinder } from './framing';
import { findDriver } from './registry';
import { connectEmulated } from './testing/bench';

function packetOf(driver, display) {
  const emulator = new Emulator(driver, { displays: cycling([display]) });
  const sent = [];
  emulator.output = (bytes) => sent.push(bytes);
  emulator.tick();
  emulator.stop();
  return Buffer.concat(sent);
}

describe.each(['uni-t-ut61e', 'voltcraft-vc820'])('%s', (id) => {
  const driver = findDriver(id);
  const samples = driver.protocol.emulation.tour.map((display) => ({
    bytes: packetOf(driver, display),
    text: display.split(' ').slice(0, 2).join(' '),
  }));
  const sample = fc.constantFrom(...samples);
  const cut = fc.integer({ min: 1, max: 13 });
  const rubbish = fc.oneof(
    fc.uint8Array({ maxLength: 30 }),
    fc.tuple(sample, cut).map(([{ bytes }, at]) => bytes.subarray(0, at)),
    fc.tuple(sample, cut).map(([{ bytes }, at]) => bytes.subarray(at)),
  );

  test('noise and cut packets between good ones lose none and invent none', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(rubbish, sample), { maxLength: 12 }), rubbish, (pairs, tail) => {
        const stream = Buffer.concat([...pairs.flatMap(([before, { bytes }]) => [before, bytes]), tail]);
        expect(decodeAll(driver.protocol, stream).map(({ display }) => display)).toEqual(
          pairs.map(([, { text }]) => text),
        );
      }),
      { numRuns: 500 },
    );
  });
});

test('a false start that claims a long packet hides no good one, and dropped bytes are counted', () => {
  const lengthPrefixed = (bytes, start) => (bytes[start] === 0xaa ? (bytes[start + 1] ?? NEED_MORE) : NOT_A_PACKET);
  const found = [];
  const finder = new PacketFinder(lengthPrefixed, (packet, position) => found.push([position, ...packet]) > 0);
  finder.push(Uint8Array.of(1, 0xaa, 200, 0xaa, 3, 7));
  expect(found).toEqual([]);
  finder.flush();
  expect(found).toEqual([[3, 0xaa, 3, 7]]);
  expect(finder.counts).toEqual({ bytes: 6, packets: 1, droppedBytes: 3 });
});

test('the halves of two packets, with a pause between, make no reading', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { emulator, packets } = await connectEmulated(findDriver('uni-t-ut61e'), { faults: { silent: true } });
  const send = async (text) => {
    emulator.output(Buffer.from(text));
    await new Promise(setImmediate);
  };
  await send('0181');
  await vi.advanceTimersByTimeAsync(3000);
  await new Promise(setImmediate);
  await send('99;000:0\r\n018174;000:0\r\n');
  expect(packets.map(([{ display }]) => display)).toEqual(['1.8174 V']);
});
