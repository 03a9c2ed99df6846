import type { Instrument } from '../../workbench/instruments/instrument';
import { isReported, report } from './report';

const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

/** Tells on standard error what happens to an instrument, in as much detail as `-l` asks. */
export function narrate(instrument: Instrument): void {
  const { config } = instrument;
  let trouble: string | undefined;
  report(`${config.name}: opened ${config.conn}.`);
  instrument.changed.add(() => {
    const { state, problem } = instrument;
    if (state === 'live' && trouble) report(`${config.name}: readings have resumed.`);
    else if (problem && problem.message !== trouble && state !== 'ended') report(`${config.name}: ${problem.message}`);
    if (state !== 'connecting') trouble = problem?.message;
  });
  if (isReported('packets'))
    instrument.packets.add((packet) => report(`${config.name} packet ${hex(packet)}`, 'packets'));
  if (isReported('bytes'))
    instrument.traffic.add((direction, bytes) => report(`${config.name} ${direction} ${hex(bytes)}`, 'bytes'));
}

export function reportCounts({ config, counts }: Instrument): void {
  report(
    `${config.name}: ${counts.bytes} bytes, ${counts.packets} packets, ${counts.droppedBytes} bytes dropped.`,
    'counts',
  );
}
