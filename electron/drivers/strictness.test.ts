// Recognition relies on these decoders finding nothing in traffic that is not their meter's.
import { describe, expect, test } from 'vitest';
import { decodeAll } from './decode';
import { cycling } from './emulation/displays';
import { seededRandom } from './emulation/random';
import { classicDrivers } from './testing/classic-drivers';

const onePerProtocol = [...new Map(classicDrivers.map((driver) => [driver.protocol, driver])).values()];

/** One packet for each display of the tour. */
function tourPackets(driver) {
  const { emulation, poll } = driver.protocol;
  const packets = [];
  const send = (bytes) => packets.push(bytes);
  const meter = emulation.start({ driver, options: {}, send, nextDisplay: cycling(emulation.tour) });
  emulation.tour.forEach(() => (poll ? meter.receive(poll.request) : meter.tick()));
  return packets;
}

/** Variants of one packet format, which only the line or the user can tell apart. */
const familyOf = ({ id }) => /^(es519|fs9721|fs9922|metex14)/.exec(id)?.[0] ?? id;

/** Both are nine nibbles and CR LF, and some lines are valid in both. Recognition has to ask. */
const areUt71AndShortEs519xx = (a, b) => /^es519(18|6.|86) ut71x$/.test([a.id, b.id].sort().join(' '));

const random = seededRandom(5);
const NOISE = Uint8Array.from({ length: 50_000 }, () => random() * 256);
const OTHER_DEVICES = Buffer.from(
  'start\r\nok T:200.00 /200.00 B: 60.00\r\nX:10.00 Y:0.00 Z: 0.200\r\n+1.23456789E+00\r\n12345\r\n3.30\r\n' +
    '$GPGLL,4916.45,N,12311.12,W,225444,A*31\r\nTemp: 21.50 C\r\n',
);

describe.each(onePerProtocol)('$protocol.id', (driver) => {
  const { protocol } = driver;
  const read = (...pieces) =>
    decodeAll(protocol, Buffer.concat(pieces)).map(({ channel, display, flags }) => `${channel} ${display} ${flags}`);

  test('finds nothing in noise, an idle line, or the chatter of other devices', () => {
    expect(read(NOISE)).toEqual([]);
    expect(read(NOISE.map((byte) => byte & 0x7f))).toEqual([]);
    expect(read(Buffer.alloc(200), Buffer.alloc(200, 0xff), OTHER_DEVICES)).toEqual([]);
  });

  test('finds nothing in the traffic of other protocols', () => {
    const strangers = onePerProtocol.filter(
      (other) => familyOf(other.protocol) !== familyOf(protocol) && !areUt71AndShortEs519xx(other.protocol, protocol),
    );
    // A steady display repeats its packet.
    const found = strangers.flatMap((other) =>
      read(...tourPackets(other).flatMap((packet) => [packet, packet])).map(
        (shown) => `${other.protocol.id}: ${shown}`,
      ),
    );
    // The first VC-870 line is byte for byte a packet that follows a cut one, and those must not be lost.
    const unavoidable = ['es51922', 'es51932'].includes(protocol.id) ? ['vc870: main 0.000 A peak-max'] : [];
    expect(found).toEqual(unavoidable);
  });

  // Nothing marks the first of the four lines; that protocol relies on the pause after each answer.
  if (protocol.id === 'metex14-four-displays') return;

  test('invents nothing from a packet that lost either end', () => {
    const invented = tourPackets(driver).flatMap((packet) => {
      const genuine = read(packet);
      // The BU-86X delivers whole reports of 8 bytes.
      const cuts = [...packet.keys()].filter((cut) => driver.cables[0] !== 'hid/bu86x' || cut % 8 === 0);
      return cuts.flatMap((cut) =>
        [packet.subarray(0, cut), packet.subarray(cut)]
          .flatMap((piece) => [...read(piece, packet), ...read(packet, piece, packet)])
          .filter((shown) => !genuine.includes(shown))
          .map((shown) => `${genuine[0]}, cut at ${cut}: ${shown}`),
      );
    });
    expect(invented).toEqual([]);
  });
});
