import type uPlot from 'uplot';
import type { SeriesBuckets, Span } from '@shared/chart';
import { PREFIX_EXPONENTS, prefixFor, scaleCounts, withUnit } from '@shared/units';
import { themeColour } from '../ui/theme';
import { elapsedText } from './time-text';

const FONT = '11px Inter, system-ui, sans-serif';
const DAY_SECONDS = 86_400;

/** A unit's own scale; the prefix keeps an empty unit, or one called `x`, from clashing with uPlot's. */
export const scaleOf = (unit: string): string => `unit:${unit}`;

/** The range of values in view, with a margin. */
export function valueRange(series: readonly SeriesBuckets[], { fromMs, toMs }: Span): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { timeMs, min, max } of series) {
    timeMs.forEach((_, index) => {
      if ((timeMs[index + 1] ?? timeMs[index] ?? 0) < fromMs || (timeMs[index - 1] ?? timeMs[index] ?? 0) > toMs)
        return;
      low = Math.min(low, min[index] ?? low);
      high = Math.max(high, max[index] ?? high);
    });
  }
  if (low > high) return [0, 1];
  const margin = (high - low) * 0.08 || Math.abs(high) * 0.001 || 1;
  return [low - margin, high + margin];
}

/** One prefix for the whole axis, and just the decimals that tell its ticks apart. */
export function tickLabels(ticks: readonly number[], unit: string): string[] {
  const prefix = prefixFor(Math.max(...ticks.map(Math.abs)), unit);
  const scaled = ticks.map((tick) => Number(scaleCounts(tick, -PREFIX_EXPONENTS[prefix]).toPrecision(12)));
  let decimals = 0;
  while (decimals < 10 && scaled.some((tick) => Math.abs(Number(tick.toFixed(decimals)) - tick) > 1e-11)) decimals++;
  return scaled.map((tick) => withUnit(tick.toFixed(decimals), prefix, unit));
}

function themed(): uPlot.Axis {
  return {
    font: FONT,
    stroke: themeColour('--muted'),
    grid: { stroke: themeColour('--line'), width: 1 },
    ticks: { show: false },
  };
}

export function timeAxis(): uPlot.Axis {
  const date = '\n{YYYY}-{MM}-{DD}';
  // Each row: the smallest tick spacing, its label, and what is added when the year, month or day changes.
  const row = (spacingSeconds: number, label: string, added: string | null): (string | number | null)[] => [
    spacingSeconds * 1000,
    label,
    added,
    null,
    added,
    null,
    null,
    null,
    1,
  ];
  return {
    ...themed(),
    size: 36,
    space: 90,
    values: [
      row(DAY_SECONDS, '{YYYY}-{MM}-{DD}', null),
      row(60, '{HH}:{mm}', date),
      row(1, '{HH}:{mm}:{ss}', date),
      row(0.001, '{HH}:{mm}:{ss}.{fff}', date),
    ],
  };
}

const ELAPSED_STEPS_MS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800].map((seconds) => seconds * 1000),
  ...[1, 2, 3, 6, 12, 24, 48, 120, 240, 480, 1200, 2400, 12_000].map((hours) => hours * 3_600_000),
];

/** Its ticks are round times after `originMs`. */
export function elapsedAxis(originMs: number): uPlot.Axis {
  return {
    ...themed(),
    size: 36,
    space: 110,
    incrs: ELAPSED_STEPS_MS,
    splits: (_plot, _axis, fromMs, toMs, stepMs) => {
      const [first, last] = [Math.ceil((fromMs - originMs) / stepMs), Math.floor((toMs - originMs) / stepMs)];
      return Array.from({ length: last - first + 1 }, (_, index) => originMs + (first + index) * stepMs);
    },
    values: (_plot, ticks, _axis, _space, stepMs) => ticks.map((tick) => elapsedText(tick - originMs, stepMs)),
  };
}

/** The first is on the left and has the grid; the others alternate sides. An axis with one colour of line takes it. */
export function valueAxis(unit: string, index: number, lineColourNames: () => string[]): uPlot.Axis {
  const axis = themed();
  return {
    ...axis,
    scale: scaleOf(unit),
    stroke() {
      const [only, another] = new Set(lineColourNames());
      return themeColour(only && !another ? only : '--muted');
    },
    side: index % 2 === 0 ? 3 : 1,
    grid: { ...axis.grid, show: index === 0 },
    values: (_, ticks) => tickLabels(ticks, unit),
    size: (_, labels) => 14 + 6.4 * Math.max(6, ...(labels ?? []).map((label) => label.length)),
  };
}
