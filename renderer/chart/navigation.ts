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

/** The wheel zooms around the pointer, dragging pans, and dragging with Shift selects. */
export function navigateWithPointer(
  area: HTMLElement,
  current: () => Span,
  move: (span: Span) => void,
  select: (span: Span) => void,
): void {
  let grip: { x: number; span: Span; selects: boolean } | undefined;
  const timeAt = ({ fromMs, toMs }: Span, clientX: number): number => {
    const { left, width } = area.getBoundingClientRect();
    return fromMs + (toMs - fromMs) * Math.max(0, Math.min(1, (clientX - left) / width));
  };
  area.addEventListener('wheel', (event) => {
    event.preventDefault();
    const { left, width } = area.getBoundingClientRect();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) move(panned(current(), event.deltaX / width));
    else move(zoomed(current(), 1.002 ** event.deltaY, (event.clientX - left) / width));
  });
  area.addEventListener('pointerdown', (event) => {
    grip = { x: event.clientX, span: current(), selects: event.shiftKey };
    area.setPointerCapture(event.pointerId);
  });
  area.addEventListener('pointermove', ({ clientX }) => {
    if (!grip || Math.abs(clientX - grip.x) <= 2) return;
    const { x, span, selects } = grip;
    if (selects) select({ fromMs: timeAt(span, Math.min(x, clientX)), toMs: timeAt(span, Math.max(x, clientX)) });
    else move(panned(span, (x - clientX) / area.clientWidth));
  });
  area.addEventListener('lostpointercapture', () => (grip = undefined));
}
