import type { Span } from '@shared/chart';

const SHORTEST_MS = 20;
const LONGEST_MS = 10 * 365 * 86_400_000;

/** `anchor` is the place that stays put, from 0 (left) to 1. */
export function zoomed({ fromMs, toMs }: Span, factor: number, anchor: number): Span {
  const lengthMs = Math.min(LONGEST_MS, Math.max(SHORTEST_MS, (toMs - fromMs) * factor));
  const anchorMs = fromMs + (toMs - fromMs) * anchor;
  return { fromMs: anchorMs - lengthMs * anchor, toMs: anchorMs + lengthMs * (1 - anchor) };
}

/** By a fraction of its own length. */
export function panned({ fromMs, toMs }: Span, fraction: number): Span {
  const shiftMs = (toMs - fromMs) * fraction;
  return { fromMs: fromMs + shiftMs, toMs: toMs + shiftMs };
}

export function afterKey(span: Span, key: string): Span | undefined {
  if (key === 'ArrowLeft' || key === 'ArrowRight') return panned(span, key === 'ArrowLeft' ? -0.1 : 0.1);
  if (['+', '=', 'ArrowUp'].includes(key)) return zoomed(span, 1 / 1.5, 0.5);
  if (['-', 'ArrowDown'].includes(key)) return zoomed(span, 1.5, 0.5);
  return undefined;
}

/** The wheel zooms around the pointer, and dragging pans. */
export function navigateWithPointer(area: HTMLElement, current: () => Span, move: (span: Span) => void): void {
  let grip: { x: number; span: Span } | undefined;
  area.addEventListener('wheel', (event) => {
    event.preventDefault();
    const { left, width } = area.getBoundingClientRect();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) move(panned(current(), event.deltaX / width));
    else move(zoomed(current(), 1.002 ** event.deltaY, (event.clientX - left) / width));
  });
  area.addEventListener('pointerdown', (event) => {
    grip = { x: event.clientX, span: current() };
    area.setPointerCapture(event.pointerId);
  });
  area.addEventListener('pointermove', ({ clientX }) => {
    if (grip && Math.abs(clientX - grip.x) > 2) move(panned(grip.span, (grip.x - clientX) / area.clientWidth));
  });
  area.addEventListener('lostpointercapture', () => (grip = undefined));
}
