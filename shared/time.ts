export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

const two = (number: number): string => String(number).padStart(2, '0');

let cachedSecond = NaN;
let cachedHead = '';
let cachedOffset = '';

/** ISO 8601 with milliseconds and the local offset. Files call this for every row, so each second is worked out once. */
export function formatLocalTime(timeMs: number): string {
  const second = Math.floor(timeMs / 1000);
  if (second !== cachedSecond) {
    const offsetMinutes = -Math.round(new Date(second * 1000).getTimezoneOffset());
    const size = Math.abs(offsetMinutes);
    cachedSecond = second;
    cachedHead = `${formatMeterTime(second * 1000 + offsetMinutes * 60_000)}.`;
    cachedOffset = `${offsetMinutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
  }
  const millisecond = Math.floor(timeMs - second * 1000);
  return cachedHead + (millisecond < 10 ? '00' : millisecond < 100 ? '0' : '') + millisecond + cachedOffset;
}

/** A meter's clock has no zone. Its times are held as if they were UTC, and written without an offset. */
export function formatMeterTime(timeMs: number): string {
  return new Date(timeMs).toISOString().slice(0, timeMs % 1000 === 0 ? 19 : 23);
}

/** `2026-03-04 23-50-07` in local time, for file names. */
export function fileNameTime(timeMs: number): string {
  return formatLocalTime(timeMs).slice(0, 19).replace('T', ' ').replaceAll(':', '-');
}

const DURATION_UNITS_MS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: HOUR_MS,
  d: DAY_MS,
};

/** Reads `500ms`, `10s`, `1h30m` or `2d`. A bare number is milliseconds, as in sigrok-cli. */
export function parseDurationMs(text: string): number | undefined {
  const compact = text.toLowerCase().replaceAll(' ', '');
  if (/^\d+$/.test(compact)) return Number(compact);
  let totalMs = 0;
  const rest = compact.replace(/(\d+(?:\.\d+)?)(ms|min|s|m|h|d)/gy, (_, amount: string, unit: string) => {
    totalMs += Number(amount) * (DURATION_UNITS_MS[unit] ?? 0);
    return '';
  });
  return compact && !rest ? Math.round(totalMs) : undefined;
}

/** The two largest units: `3 d 4 h`, `12 min 5 s`, `1.25 s`. */
export function formatDuration(durationMs: number): string {
  if (durationMs < 1000) return `${Math.round(durationMs)} ms`;
  if (durationMs < 59_995) return `${Number((durationMs / 1000).toFixed(2))} s`;
  const seconds = Math.round(durationMs / 1000);
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const first = parts.findIndex(([amount]) => amount > 0);
  return parts
    .slice(first, first + 2)
    .filter(([amount]) => amount > 0)
    .map((part) => part.join(' '))
    .join(' ');
}
