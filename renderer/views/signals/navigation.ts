import { ref, type Ref } from 'vue';
import type { Lane } from './lanes';
import { signalsClient, useSignals, type CursorName } from './store';
import { clamped, zoomed } from './viewport';

/** How near the pointer must be to a cursor to take it, or to an edge to snap to it. */
const REACH_PX = 8;
const DRAG_PX = 4;
export const ZOOM_STEP = 2;

export interface Navigation {
  /** The logic channel whose edges the keys follow. */
  channel: Ref<number>;
  onWheel(event: WheelEvent): void;
  onPointerDown(event: PointerEvent): void;
  onKey(event: KeyboardEvent): void;
}

interface Surface {
  width(): number;
  laneAt(y: number): Lane | undefined;
  scrollBy(pixels: number): void;
}

/** What the pointer and the keys do to the waveforms. */
export function useNavigation(surface: Surface): Navigation {
  const signals = useSignals();
  const channel = ref(0);
  let active: CursorName = 'A';

  const sampleCount = (): number => signals.capture?.sampleCount ?? 1;
  const length = (): number => signals.viewport.end - signals.viewport.start;
  const samplesIn = (pixels: number): number => (pixels / surface.width()) * length();
  const sampleAt = (x: number): number => signals.viewport.start + samplesIn(x);
  const panTo = (start: number): void => void (signals.viewport = clamped(start, length(), sampleCount()));
  const zoom = (factor: number, anchor: number): void =>
    void (signals.viewport = zoomed(signals.viewport, factor, anchor, sampleCount()));
  const edgesAround = (sample: number): Promise<{ before?: number; after?: number }> =>
    signalsClient.edgesAround({ channel: channel.value, sample }).catch(() => ({}));

  function put(name: CursorName, sample: number): void {
    active = name;
    signals.cursors[name] = Math.max(0, Math.min(sampleCount(), Math.round(sample)));
  }

  async function drop(name: CursorName, { offsetX, offsetY }: PointerEvent): Promise<void> {
    const sample = sampleAt(offsetX);
    const lane = surface.laneAt(offsetY);
    put(name, sample);
    if (lane?.kind !== 'logic') return;
    channel.value = lane.place;
    const { before = -Infinity, after = Infinity } = await edgesAround(sample);
    const edge = sample - before < after - sample ? before : after;
    if (Math.abs(edge - sample) <= samplesIn(REACH_PX)) signals.cursors[name] = edge;
  }

  function onPointerDown(down: PointerEvent): void {
    if (down.button !== 0) return;
    const target = down.currentTarget as HTMLElement;
    const { start } = signals.viewport;
    const { A, B } = signals.cursors;
    const distance = (cursor = Infinity): number => Math.abs(cursor - sampleAt(down.offsetX));
    const nearer = distance(A) <= distance(B) ? 'A' : 'B';
    const held = distance(signals.cursors[nearer]) <= samplesIn(REACH_PX) ? nearer : undefined;
    let dragged = false;
    let lastY = down.clientY;
    target.setPointerCapture(down.pointerId);
    target.onpointermove = (move) => {
      dragged ||= Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) > DRAG_PX;
      if (!dragged) return;
      if (held) return put(held, sampleAt(move.offsetX));
      panTo(start - samplesIn(move.clientX - down.clientX));
      surface.scrollBy(lastY - move.clientY);
      lastY = move.clientY;
    };
    target.onpointerup = target.onpointercancel = (up) => {
      target.onpointermove = target.onpointerup = target.onpointercancel = null;
      if (up.type !== 'pointerup' || (dragged && !held)) return;
      void drop(held ?? (A === undefined ? 'A' : B === undefined ? 'B' : nearer), up);
    };
  }

  function onWheel(event: WheelEvent): void {
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const pans = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (pans) panTo(signals.viewport.start + samplesIn((event.deltaX || event.deltaY) * scale));
    else zoom(2 ** ((event.deltaY * scale) / 240), event.offsetX / surface.width());
  }

  async function stepToEdge(forward: boolean): Promise<void> {
    const from = signals.cursors[active] ?? (forward ? signals.viewport.start : signals.viewport.end);
    const edge = forward ? (await edgesAround(from)).after : (await edgesAround(from - 1)).before;
    if (edge === undefined) return;
    put(active, edge);
    if (edge < signals.viewport.start || edge > signals.viewport.end) panTo(edge - length() / 2);
  }

  /** A cursor that is not in view comes to the other, or else to the middle. */
  function take(name: CursorName): void {
    const { start, end } = signals.viewport;
    const places = [signals.cursors[name], signals.cursors[name === 'A' ? 'B' : 'A']];
    put(name, places.find((place) => place !== undefined && place >= start && place <= end) ?? (start + end) / 2);
  }

  const chooseChannel = (step: number): void =>
    void (channel.value = Math.max(0, Math.min((signals.capture?.logic.length ?? 0) - 1, channel.value + step)));

  // Steps are taken in turn, because each starts where the last one ended.
  let steps = Promise.resolve();
  const inTurn = (step: () => void | Promise<void>) => (): void => void (steps = steps.then(step));
  const KEYS: Record<string, () => void> = {
    ArrowLeft: () => panTo(signals.viewport.start - length() / 8),
    ArrowRight: () => panTo(signals.viewport.start + length() / 8),
    ArrowUp: inTurn(() => chooseChannel(-1)),
    ArrowDown: inTurn(() => chooseChannel(1)),
    Home: () => panTo(0),
    End: () => panTo(sampleCount()),
    '+': () => zoom(1 / ZOOM_STEP, 0.5),
    '=': () => zoom(1 / ZOOM_STEP, 0.5),
    '-': () => zoom(ZOOM_STEP, 0.5),
    0: signals.showAll,
    a: inTurn(() => take('A')),
    b: inTurn(() => take('B')),
    ',': inTurn(() => stepToEdge(false)),
    '.': inTurn(() => stepToEdge(true)),
    Escape: () => (signals.cursors = {}),
  };

  function onKey(event: KeyboardEvent): void {
    const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  return { channel, onWheel, onPointerDown, onKey };
}
