import { formatQuantity, PREFIX_EXPONENTS, prefixFor } from '@shared/units';

/** The samples in view. They need not be whole. */
export interface Viewport {
  start: number;
  end: number;
}

const LEAST_SAMPLES = 8;

export function clamped(start: number, length: number, sampleCount: number): Viewport {
  const allowed = Math.min(sampleCount, Math.max(LEAST_SAMPLES, length));
  const first = Math.max(0, Math.min(sampleCount - allowed, start));
  return { start: first, end: first + allowed };
}

/** `anchor` is the place that stays put, from 0 at the left to 1 at the right. A factor below 1 zooms in. */
export function zoomed({ start, end }: Viewport, factor: number, anchor: number, sampleCount: number): Viewport {
  const length = Math.min(sampleCount, Math.max(LEAST_SAMPLES, (end - start) * factor));
  return clamped(start + (end - start - length) * anchor, length, sampleCount);
}

/** Centres `target`. The zoom stays if the target is readable at it. */
export function revealing({ start, end }: Viewport, target: Viewport, sampleCount: number): Viewport {
  const [length, size] = [end - start, target.end - target.start];
  let wanted = length;
  if (size === 0) wanted = Math.min(length, 2000);
  else if (size > length * 0.8 || size < length / 40) wanted = size * (size > length * 0.8 ? 1.5 : 12);
  return clamped((target.start + target.end - wanted) / 2, wanted, sampleCount);
}

/** A number of samples as a time, with enough digits to tell it from the next. */
export function formatSamples(samples: number, rateHz: number | undefined): string {
  if (!rateHz) return `${samples.toLocaleString('en')} samples`;
  const digits = Math.min(
    15,
    Math.max(4, String(Math.abs(samples)).length + (Number.isInteger(Math.log10(rateHz)) ? 0 : 1)),
  );
  return samples === 0 ? '0 s' : formatQuantity(samples / rateHz, 's', digits);
}

const TICK_PIXELS = 90;

export function ticksOf(
  { start, end }: Viewport,
  pixels: number,
  rateHz: number | undefined,
): { sample: number; label: string }[] {
  const rate = rateHz ?? 1;
  // Deep in a long capture the labels have many digits.
  const spacing = TICK_PIXELS + 7 * Math.max(0, Math.log10(end / (end - start)) - 3);
  const least = Math.max(1, ((end - start) * spacing) / pixels) / rate;
  const decade = Math.floor(Math.log10(least));
  const multiple = [1, 2, 5].find((each) => each * 10 ** decade >= least) ?? 10;
  const step = multiple * 10 ** decade;
  const prefix = rateHz && end < rate ? prefixFor(end / rate, 's') : '';
  const exponent = PREFIX_EXPONENTS[prefix];
  const decimals = Math.max(0, exponent - decade - (multiple === 10 ? 1 : 0));
  const first = Math.ceil(start / rate / step);
  return Array.from({ length: Math.max(0, Math.floor(end / rate / step) - first + 1) }, (_, index) => {
    const value = (first + index) * step;
    return { sample: value * rate, label: (value / 10 ** exponent).toFixed(decimals) + (rateHz ? ` ${prefix}s` : '') };
  });
}
