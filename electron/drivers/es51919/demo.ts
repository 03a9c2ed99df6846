import { testFrequency } from '@shared/lcr/channels';

const STEPS_HZ = [100, 120, 1000, 10_000, 100_000];
const SECONDS_A_STEP = 3;

/** A 4.7 µF tantalum capacitor, and someone who keeps pressing FREQ. Its capacitance sags and its loss grows. */
export function steppedCapacitor(elapsedSeconds: number): string {
  const hertz = STEPS_HZ[Math.floor(elapsedSeconds / SECONDS_A_STEP) % STEPS_HZ.length] ?? 1000;
  const microfarads = 4.812 * (hertz / 100) ** -0.012 + 0.001 * Math.sin(elapsedSeconds * 2.3);
  const contactOhms = 0.42;
  const dissipation = 0.018 + 2 * Math.PI * hertz * microfarads * 1e-6 * contactOhms;
  return `${microfarads.toFixed(3)} µF series | ${dissipation.toFixed(4)} _ d | ${testFrequency(hertz).display}`;
}
