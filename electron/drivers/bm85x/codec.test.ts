import { afterEach, expect, test, vi } from 'vitest';
import { EmulatedLink } from '../emulation/emulated-link';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { shown } from '../testing/shown';

function packet(functionBits, text) {
  const payload = [...hex(functionBits), ...Buffer.from(text)];
  return Uint8Array.of(
    0x10,
    2,
    0,
    payload.length,
    ...payload,
    payload.reduce((sum, byte) => sum ^ byte),
    0x10,
    3,
  );
}

test.each([
  ['06000000', '-1.2345 E+1', '-12.345 V dc', -12.345],
  ['06000080', ' 1.01862E+0', '1.01862 V dc low-battery', 1.01862],
  ['05000000', ' 0.7502 E+3', '750.2 V ac', 750.2],
  ['06000000', ' 0.4825 E-1', '48.25 mV dc', 0.04825],
  ['04000000', ' 0.6021 E+0', '0.6021 V diode', 0.6021],
  ['01020000', ' 2.5003 E-3', '2500.3 µA ac', 0.0025003],
  ['80000000', ' 4.7012 E+3', '4.7012 kΩ', 4701.2],
  ['80010000', ' 0.0035 E+2', '0.35 Ω continuity', 0.35],
  ['08000000', ' 4.705  E-8', '47.05 nF', 4.705e-8],
  ['80200000', ' 0. 800 E+1', '800 Ω dbm-reference', 800],
  ['80200000', ' 0.1200 E+1', '1200 Ω dbm-reference', 1200],
  ['00200000', '-0.3702 E-1', '-37.02 dBm', -37.02],
  ['20000000', ' 0.0217CE+3', '21.7 °C', 21.7],
  ['40000000', '-0.0400FE+3', '-40.0 °F', -40],
  ['80000000', ' OL', 'OL Ω', null],
  ['06000000', '-OL', '-OL V dc', null],
])('function %s with %j is %s', (functionBits, text, ...expected) => {
  expect(shown('brymen-bm85x', packet(functionBits, text))).toEqual(expected);
});

test.each([
  ['a wrong checksum', packet('06000000', '-1.2345 E+1').map((byte, index) => (index === 12 ? byte ^ 1 : byte))],
  ['a reserved bit', packet('06000100', '-1.2345 E+1')],
  ['a letter of the other scale', packet('20000000', ' 0.0217FE+3')],
  ['a word', packet('04000000', ' .diod  E+0')],
])('no reading from %s', (_, bytes) => {
  expect(shown('brymen-bm85x', bytes)).toEqual([]);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('RTS is pulsed for 100 ms before the first request, and again after a silence', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: 0 });
  const pass = async (durationMs) => {
    for (let passedMs = 0; passedMs < durationMs; passedMs += 100) {
      await vi.advanceTimersByTimeAsync(100);
      await new Promise(setImmediate);
    }
  };
  const changes = [];
  const { setLines } = EmulatedLink.prototype;
  vi.spyOn(EmulatedLink.prototype, 'setLines').mockImplementation(function (lines) {
    changes.push([Date.now(), lines.rts, lines.dtr]);
    return setLines.call(this, lines);
  });
  const starting = connectEmulated(findDriver('brymen-bm85x'), { options: { pulse: 'required' } });
  await pass(12_000);
  const { packets, traffic, emulator } = await starting;
  // prettier-ignore
  expect(changes).toEqual([[100, true, true], [200, false, true], [300, true, true]]);
  expect(traffic.out[0]).toEqual(hex('10 02 00 00 00 00 10 03'));
  expect(packets[0][0].display).toBe('4.9987 V');

  emulator.faults.silent = true;
  await pass(12_000);
  expect(changes.slice(3).map(([, rts]) => rts)).toEqual([true, false, true]);
});
