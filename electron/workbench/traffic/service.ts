import { trafficApi } from '@shared/api/traffic';
import { fileNameTime } from '@shared/time';
import { replaceFile } from '../../runtime/files';
import type { Instrument } from '../instruments/instrument';
import type { Service } from '../service';
import { TrafficRecorder } from './recorder';

export const service: Service<typeof trafficApi> = {
  contract: trafficApi,
  start({ instruments, interactive, clock }) {
    const recorders = new WeakMap<Instrument, TrafficRecorder>();
    if (interactive) instruments.follow((instrument) => recorders.set(instrument, new TrafficRecorder(instrument)));
    return {
      handlers: {
        recent(id) {
          const instrument = instruments.get(id);
          return { counts: instrument.counts, entries: recorders.get(instrument)?.recent() ?? [] };
        },
        save(id, caller) {
          const instrument = instruments.get(id);
          const text = recorders.get(instrument)?.toFile() ?? '';
          return caller.saveFile(`${instrument.driver.id} traffic ${fileNameTime(clock.nowMs())}.txt`, async (path) =>
            replaceFile(path, text),
          );
        },
      },
    };
  },
};
