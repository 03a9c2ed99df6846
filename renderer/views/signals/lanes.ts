import type { CaptureInfo, Decoded, DecoderSetup, Traces } from '@shared/signals';
import { instanceName } from './setups';

export const RULER_PX = 26;
const HEIGHTS_PX = { logic: 32, analog: 76, rows: 24 };

/** One strip of the waveforms: a channel or a row of annotations. */
export interface Lane {
  kind: keyof Traces;
  /** In the list of its kind. */
  place: number;
  label: string;
  note?: string;
  colour: number;
  top: number;
  height: number;
}

/** A row comes below its own channel, or else the last that its decoder reads, and has that channel's colour. */
export function layOutLanes(
  capture: CaptureInfo,
  setups: readonly DecoderSetup[],
  decoded: Decoded | undefined,
): Lane[] {
  const channelOf = new Map<string, number>();
  let channel = capture.logic.length - 1;
  setups.forEach(({ channels }, index) => {
    const used = Object.values(channels).map((name) => capture.logic.indexOf(name));
    if (used.length > 0) channel = Math.max(...used);
    channelOf.set(instanceName(setups, index), channel);
  });

  const lanes: Lane[] = [];
  let top = RULER_PX;
  const add = (lane: Omit<Lane, 'top' | 'height'>): void => {
    lanes.push({ ...lane, top, height: HEIGHTS_PX[lane.kind] });
    top += HEIGHTS_PX[lane.kind];
  };
  capture.logic.forEach((name, colour) => {
    add({ kind: 'logic', place: colour, label: name, colour });
    decoded?.rows.forEach(({ decoder, label, channel: own }, place) => {
      if (own === undefined ? channelOf.get(decoder) === colour : own === name)
        add({ kind: 'rows', place, label, note: decoder, colour });
    });
  });
  capture.analog.forEach(({ name, min, max }, place) => {
    const note = [min, max].map((value) => Number(value.toPrecision(4))).join(' to ');
    add({ kind: 'analog', place, label: name, note, colour: capture.logic.length + place });
  });
  return lanes;
}
