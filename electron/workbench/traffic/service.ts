import { trafficApi } from '@shared/api/traffic';
import { fileNameTime } from '@shared/time';
import { replaceFile } from '../../runtime/files';
import { schemeOf } from '../../transports/registry';
import type { Instrument } from '../instruments/instrument';
import { checkReach } from '../instruments/reach';
import type { Caller, Service } from '../service';
import { TrafficRecorder } from './recorder';

/** A replay's traffic is the content of a file that may lie anywhere. */
function visibleTo(caller: Caller, instrument: Instrument): Instrument {
  if (schemeOf(instrument.config.conn) === 'file') checkReach(instrument.config.conn, caller);
  return instrument;
}

export const service: Service<typeof trafficApi> = {
  contract: trafficApi,
  start({ instruments, interactive, clock }) {
    const recorders = new WeakMap<Instrument, TrafficRecorder>();
    if (interactive) instruments.follow((instrument) => recorders.set(instrument, new TrafficRecorder(instrument)));
    return {
      handlers: {
        recent(id, caller) {
          const instrument = visibleTo(caller, instruments.get(id));
          return { counts: instrument.counts, entries: recorders.get(instrument)?.recent() ?? [] };
        },
        save(id, caller) {
          const instrument = visibleTo(caller, instruments.get(id));
          const text = recorders.get(instrument)?.toFile() ?? '';
          return caller.saveFile(`${instrument.driver.id} traffic ${fileNameTime(clock.nowMs())}.txt`, async (path) =>
            replaceFile(path, text),
          );
        },
      },
    };
  },
};
