import type { Candidate, Recognition } from '@shared/api/recognition';
import { functionOf, type Measurement } from '@shared/reading';
import { decodePackets, type DecodedPacket } from '../../drivers/decode';
import type { Driver } from '../../drivers/driver';
import { cycling } from '../../drivers/emulation/displays';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import type { Fit } from './fit';

/** What the meter would send over all its functions and ranges. */
function tourTraffic(driver: Driver): Uint8Array {
  const { emulation, poll } = driver.protocol;
  const emulator = new Emulator(driver, { displays: cycling(emulation.tour) });
  const sent: Uint8Array[] = [];
  emulator.output = (bytes) => sent.push(bytes);
  emulation.tour.forEach(() => (poll ? emulator.receive(poll.request) : emulator.tick()));
  emulator.stop();
  return Buffer.concat(sent);
}

/** A missing unit says less than the truth, but nothing wrong. */
function contradicts(ours: Measurement, truth: Measurement | undefined): boolean {
  if (!truth || ours.value !== truth.value) return true;
  const coupling = (shown: Measurement): string =>
    functionOf({ ...shown, flags: shown.flags.filter((flag) => flag === 'ac' || flag === 'dc') });
  return ours.unit !== '' && coupling(ours) !== coupling(truth);
}

function misreads(ours: readonly DecodedPacket[], truth: readonly DecodedPacket[]): boolean {
  const truthAt = new Map(truth.map(({ position, measurements }) => [position, measurements]));
  return ours.some(({ position, measurements }) =>
    measurements.some((shown) =>
      contradicts(
        shown,
        truthAt.get(position)?.find(({ channel }) => channel === shown.channel),
      ),
    ),
  );
}

/** Whether `fit` would be right even if the meter is really `other`: now, and after any turn of the dial. */
function isSafeFor(fit: Fit, other: Fit): boolean {
  const [model] = other.drivers;
  if (fit === other || !model) return true;
  const traffic = tourTraffic(model);
  const [ours, truth] = [decodePackets(fit.protocol, traffic), decodePackets(other.protocol, traffic)];
  return (
    truth.length > 0 && ours.length >= truth.length && !misreads(ours, truth) && !misreads(fit.packets, other.packets)
  );
}

function candidatesOf({ drivers, packets }: Pick<Fit, 'drivers' | 'packets'>): Candidate[] {
  const display = packets.flatMap(({ measurements }) => measurements.slice(0, 1)).at(-1)?.display;
  return [...drivers]
    .sort((a, b) => Number(b.common ?? false) - Number(a.common ?? false))
    .map(({ id, vendor, model }) => ({ driver: id, model: `${vendor} ${model}`, display }));
}

/** From the protocols that fit the traffic equally well. */
export function verdictOn(fits: readonly Fit[]): Recognition {
  const introduced = fits.find(({ named }) => named);
  if (introduced?.named) {
    const driver = findDriver(introduced.named);
    const packets = fits.find(({ protocol }) => protocol === driver.protocol)?.packets ?? [];
    return {
      candidates: candidatesOf({ drivers: [driver], packets }),
      certain: true,
      summary: `Found: ${driver.vendor} ${driver.model}.`,
    };
  }
  const isCommon = ({ drivers }: Fit): number => Number(drivers.some(({ common }) => common));
  const ranked = [...fits].sort((a, b) => isCommon(b) - isCommon(a));
  const safe = ranked.find((fit) => fits.every((other) => isSafeFor(fit, other)));
  const candidates = [...(safe ? [safe] : []), ...ranked.filter((fit) => fit !== safe)].flatMap(candidatesOf);
  if (!safe)
    return {
      candidates,
      certain: false,
      summary: 'Several models fit, and they would give different values. Choose yours.',
    };
  const kin =
    candidates.length > 1 ? `, or one of ${candidates.length - 1} that talk alike and give the same values` : '';
  return { candidates, certain: true, summary: `Found: ${candidates[0]?.model}${kin}.` };
}
