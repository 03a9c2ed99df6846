import { memoryApi } from '@shared/api/memory';
import { throttle } from '../../runtime/waiting';
import type { Instrument } from '../instruments/instrument';
import { hideFolders, hidingInErrors } from '../remote-paths';
import type { Service } from '../service';
import type { MemoryLibrary } from './library';

const UPDATE_MS = 200;

export const service: Service<typeof memoryApi> = {
  contract: memoryApi,
  start(bench, emit) {
    const hide = (text: string): string => hideFolders(text, bench.folders);
    const libraries = new Map<Instrument, Promise<MemoryLibrary>>();

    async function create(instrument: Instrument): Promise<MemoryLibrary> {
      const [{ MemoryAccess }, { MemoryLibrary }] = await Promise.all([import('./access'), import('./library')]);
      const access = new MemoryAccess(bench, instrument);
      access.changed.add(throttle(UPDATE_MS, () => emit('changed', instrument.config.id)).trigger);
      return new MemoryLibrary(access);
    }

    function of(instrumentId: string): Promise<MemoryLibrary> {
      const instrument = bench.instruments.get(instrumentId);
      const library = libraries.get(instrument) ?? create(instrument);
      libraries.set(instrument, library);
      return library;
    }

    return {
      handlers: hidingInErrors<typeof memoryApi>(hide, {
        status: async (id) => (await of(id)).status(),
        refresh: async (id) => (await of(id)).refresh(),
        download: async ({ instrumentId, keys }) => (await of(instrumentId)).download(keys),
        chart: async ({ instrumentId, key, ...query }) => (await of(instrumentId)).chart(key, query),
        exportRecording: async ({ instrumentId, key, format }, caller) =>
          (await of(instrumentId)).exportRecording(key, format, caller),
        revealRecording: async ({ instrumentId, key }, caller) => caller.reveal?.((await of(instrumentId)).fileOf(key)),
        startRecording: async ({ instrumentId, ...plan }) =>
          (await (await of(instrumentId)).recordings.start(plan)).warning ?? null,
        stopRecording: async (id) => (await of(id)).recordings.stop(),
        deleteRecording: async ({ instrumentId, key }) => (await of(instrumentId)).deleteRecording(key),
        readSaved: async (id) => (await of(id)).saved.readAll(),
        savedRows: async ({ instrumentId, first, count }) => (await of(instrumentId)).saved.rows(first, count),
        exportSaved: async ({ instrumentId, format }, caller) => (await of(instrumentId)).exportSaved(format, caller),
        save: async (id) => void (await (await of(id)).saved.save()),
        deleteSaved: async ({ instrumentId, ...which }) => (await of(instrumentId)).saved.delete(which),
        deleteAllSaved: async (id) => (await of(id)).saved.deleteAll(),
      }),
      async close() {
        for (const library of libraries.values()) await (await library).logsWritten;
      },
    };
  },
};
