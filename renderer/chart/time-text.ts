import type { LogClock } from '@shared/log-file';
import { formatLocalTime, formatMeterTime } from '@shared/time';

const pad = (number: number, digits = 2): string => String(number).padStart(digits, '0');

/** `1:02:03.250`, or with days `2 d 01:02:03.250`. A `stepMs` of whole seconds leaves the milliseconds out. */
export function elapsedText(elapsedMs: number, stepMs = 1): string {
  const ms = Math.round(Math.abs(elapsedMs));
  const [days, hours] = [Math.floor(ms / 86_400_000), Math.floor(ms / 3_600_000) % 24];
  const clock = `${days ? `${days} d ${pad(hours)}` : hours}:${pad(Math.floor(ms / 60_000) % 60)}:${pad(Math.floor(ms / 1000) % 60)}`;
  return `${elapsedMs <= -0.5 ? '-' : ''}${clock}${stepMs < 1000 ? `.${pad(ms % 1000, 3)}` : ''}`;
}

/** `2026-03-04 23:50:07.120` */
export function timeText(timeMs: number, clock: LogClock): string {
  const iso = clock === 'meter' ? formatMeterTime(Math.round(timeMs)) : formatLocalTime(timeMs);
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}${iso[19] === '.' ? iso.slice(19, 23) : '.000'}`;
}
