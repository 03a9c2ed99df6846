// Commands: antage/ut181a Protocol.md. The measurement follows the time at once, as its src/message.rs reads it.
import { BenchError } from '@shared/errors';
import type { SavedMeasurement } from '@shared/memory';
import { withoutValue } from '@shared/reading';
import type { SavedMemory } from '../memory';
import type { Exchange } from './exchange';
import { readTime } from './fields';
import { COMMAND, KIND, uint16 } from './frame';
import type { Monitor } from './monitor';
import { readScreen } from './screen';

const ALL = 0xffff;
/** Fewer than this are not worth a hole in the live readings. */
const PAUSE_FROM_COUNT = 50;
/** Stands for one in an unknown layout, which must not hide those after it. */
const UNREADABLE = withoutValue('blank', { unit: '', flags: ['unreadable'] });

export function savedMemory(exchange: Exchange, monitor: Monitor): SavedMemory {
  async function* read(first: number, last: number, signal?: AbortSignal): AsyncIterable<SavedMeasurement> {
    for (let index = first; index <= last; index++) {
      const body = await exchange.query([COMMAND.getSaved, ...uint16(index)], KIND.saved, signal);
      if (!body) throw exchange.refusal(`send saved measurement ${index}`, 'List them again.');
      const meterTimeMs = readTime(body, 0);
      const screen = readScreen(body.subarray(4));
      if (meterTimeMs === undefined) {
        throw new BenchError(
          'unrecognised',
          `Saved measurement ${index} has an impossible date. Check or delete it on the meter.`,
        );
      }
      yield { index, meterTimeMs, measurements: screen ? [screen.main, ...screen.others] : [UNREADABLE] };
    }
  }

  return {
    count: (signal) => exchange.count(COMMAND.countSaved, signal),
    read(first, last, signal) {
      const transfer = read(first, last, signal);
      return last - first < PAUSE_FROM_COUNT ? transfer : monitor.pausedFor('Reading saved measurements.', transfer);
    },
    save(signal) {
      const refusal = exchange.refusal('save the measurement', 'Its memory may be full; delete some.');
      return exchange.changeStore([COMMAND.save], COMMAND.countSaved, refusal, signal);
    },
    delete(index, signal) {
      const payload = [COMMAND.deleteSaved, ...uint16(index === 'all' ? ALL : index)];
      const refusal = exchange.refusal('delete', 'List the saved measurements again.');
      return exchange.changeStore(payload, COMMAND.countSaved, refusal, signal);
    },
  };
}
