const pad = (number: number, digits = 2): string => String(number).padStart(digits, '0');

/** `1:02:03.250`, or with days `2 d 01:02:03.250`. A `stepMs` of whole seconds leaves the milliseconds out. */
export function elapsedText(elapsedMs: number, stepMs = 1): string {
  const ms = Math.round(Math.abs(elapsedMs));
  const [days, hours] = [Math.floor(ms / 86_400_000), Math.floor(ms / 3_600_000) % 24];
  const clock = `${days ? `${days} d ${pad(hours)}` : hours}:${pad(Math.floor(ms / 60_000) % 60)}:${pad(Math.floor(ms / 1000) % 60)}`;
  return `${elapsedMs <= -0.5 ? '-' : ''}${clock}${stepMs < 1000 ? `.${pad(ms % 1000, 3)}` : ''}`;
}
