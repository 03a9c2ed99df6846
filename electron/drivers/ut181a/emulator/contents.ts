import { parseDisplay } from '../../emulation/display';
import { seededRandom } from '../../emulation/random';
import { Panel } from './panel';
import { time, type Shown } from './wire';

export interface EmulatedRecording {
  name: string;
  unit: string;
  startMs: number;
  intervalSeconds: number;
  durationSeconds: number;
  count: number;
  /** From 0. */
  sample(number: number): Shown;
}

function recorded(
  name: string,
  start: string,
  [count, intervalSeconds]: [count: number, intervalSeconds: number],
  [unit, decimals]: [unit: string, decimals: number],
  valueAt: (number: number, noise: number) => number,
): EmulatedRecording {
  const sample = (number: number): Shown => {
    const value = valueAt(number, seededRandom(number * 7919 + count)() - 0.5);
    return { value, unit, decimals, state: value === Infinity ? 'overload' : 'ok' };
  };
  const startMs = Date.parse(`${start}Z`);
  return { name, unit, startMs, intervalSeconds, durationSeconds: count * intervalSeconds, count, sample };
}

export function everydayRecordings(): EmulatedRecording[] {
  return [
    recorded('LIION_1', '2026-03-02T18:30:00', [1440, 10], ['VDC', 4], (n, noise) => {
      const used = n / 1440;
      return 3.98 + 0.2 * Math.exp(-18 * used) - 0.48 * used - 0.5 * Math.exp(26 * (used - 1)) + 0.0008 * noise;
    }),
    recorded('FRIDGE', '2026-03-05T08:00:00', [720, 60], ['°C', 1], (n, noise) => {
      // The probe was unplugged for a while.
      if (n >= 400 && n < 412) return Infinity;
      const phase = n % 48;
      return 3 + (phase < 34 ? phase / 12 : (48 - phase) / 4.9) + 0.15 * noise;
    }),
    recorded('MAINS', '2026-03-09T06:00:00', [3600, 5], ['VAC', 2], (n, noise) => {
      const kettle = n % 900 > 860 ? 4.1 : 0;
      return 231.5 + 2.2 * Math.cos(n / 700) + 0.5 * Math.sin(n / 37) - kettle + 0.4 * noise;
    }),
    recorded(
      'SLEEP',
      '2026-03-11T14:12:30',
      [300, 1],
      ['uADC', 2],
      (n, noise) => (n % 30 < 2 ? 412 : 8.4) + 0.3 * noise,
    ),
  ];
}

/** Sample n, from 0, is n mod 60,000 counts. It runs through the night on which Europe's clocks go forward. */
export function rampRecording(count: number): EmulatedRecording {
  return recorded('RAMP', '2026-03-28T22:00:00', [count, 1], ['VDC', 4], (n) => (n % 60_000) / 10_000);
}

const SAVED_DISPLAYS = [
  '3.3012 V dc auto',
  '5.0231 V dc auto',
  '231.07 V ac auto high-voltage | 49.98 Hz | 20.01 ms',
  '4.6987 kΩ auto',
  '0.0123 V dc relative | 2.5000 V',
  '24.6 °C auto | 71.3 °C',
  '98.7 µF auto',
  '0.6124 V diode auto',
  '12.043 V dc min-max',
  '9.982 kΩ pass | 10.100 kΩ | 9.900 kΩ',
  'OL MΩ auto',
  '148.27 mA dc auto',
];

/** The packets of saved measurements, 97 s apart. */
export function savedMeasurements(count = SAVED_DISPLAYS.length): Buffer[] {
  const screens = SAVED_DISPLAYS.map((display) => new Panel(parseDisplay(display)).encode(false));
  const startMs = Date.UTC(2026, 2, 12, 9, 15);
  return Array.from({ length: count }, (_, at) =>
    Buffer.concat([time(startMs + at * 97_000), screens[at % screens.length] ?? Buffer.of()]),
  );
}
