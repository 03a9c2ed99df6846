import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { BenchError, messageOf } from '@shared/errors';
import type { InstrumentConfig, InstrumentStatus, PortInfo } from '@shared/instrument';
import { drivers, findDriver } from '../../drivers/registry';
import { Listeners } from '../../runtime/listeners';
import { listPorts, portAt } from '../../transports/registry';
import type { Workbench } from '../workbench';
import { DEMO_CONN, Instrument } from './instrument';

const PAUSE_REASON = 'The computer slept or froze, or its clock was set forward.';
const SECTION = 'instruments';
const storedConfigs = z.array(
  z.object({
    id: z.string(),
    name: z.string(),
    driver: z.string(),
    conn: z.string(),
    serialcomm: z.string().optional(),
    port: z.object({ usbId: z.string().optional(), serialNumber: z.string().optional() }).optional(),
    identity: z.string().optional(),
  }),
);

export type NewInstrument = Pick<InstrumentConfig, 'driver' | 'conn' | 'serialcomm'> & { name?: string };

export interface AddOptions {
  sampleLimit?: number;
  muted?: boolean;
  /** Not brought back at the next start. */
  temporary?: boolean;
}

export function demoBench(): NewInstrument[] {
  return drivers
    .flatMap(({ id, demo }) => (demo ? [{ ...demo, id }] : []))
    .sort((a, b) => a.order - b.order)
    .map(({ id, name }) => ({ driver: id, conn: DEMO_CONN, name }));
}

/** The instruments on the bench, kept between starts. */
export class Instruments {
  /** One was added or removed, or its status changed. */
  readonly changed = new Listeners();
  all: readonly Instrument[] = [];
  /** Lets recognition give a port back before an instrument opens it. */
  beforeOpening: (conn: string) => Promise<void> = async () => {};
  private readonly created = new Listeners<[Instrument]>();
  private computed: readonly InstrumentStatus[] = [];
  private readonly temporary = new Set<Instrument>();
  /** Stored instruments that this version cannot run stay stored. */
  private readonly unusable: InstrumentConfig[] = [];

  private readonly stopWatchingClock: () => void;

  constructor(private readonly bench: Workbench) {
    this.stopWatchingClock = bench.clock.watch(({ type }) => {
      if (type === 'pause') this.all.forEach((instrument) => instrument.markGap(PAUSE_REASON));
    });
  }

  statuses(): InstrumentStatus[] {
    return [...this.all.map((instrument) => instrument.status()), ...this.computed];
  }

  get(id: string): Instrument {
    const instrument = this.all.find(({ config }) => config.id === id);
    if (!instrument) throw new BenchError('not-found', 'That instrument is no longer on the bench.');
    return instrument;
  }

  /** Calls `listener` for each instrument, present and future, before its first byte. */
  follow(listener: (instrument: Instrument) => void): void {
    this.all.forEach((instrument) => listener(instrument));
    this.created.add(listener);
  }

  /** Sources without a cable, such as math channels, that push into the feed themselves. */
  setComputed(statuses: readonly InstrumentStatus[]): void {
    this.computed = statuses;
    this.changed.emit();
  }

  restore(): void {
    for (const config of this.bench.settings.get(SECTION, storedConfigs) ?? []) {
      try {
        this.create(config);
      } catch (error) {
        this.unusable.push(config);
        this.bench.notices.post('warning', `${config.name} cannot be used. ${messageOf(error)}`);
      }
    }
    // A failure to connect shows in the status.
    for (const instrument of this.all) instrument.start().catch(() => {});
  }

  /** Fails, and adds nothing, if the port cannot be opened. */
  async add(
    wanted: NewInstrument,
    { sampleLimit = Infinity, muted = false, temporary = false }: AddOptions = {},
  ): Promise<Instrument> {
    const driver = findDriver(wanted.driver);
    await this.beforeOpening(wanted.conn);
    const found = await portAt(wanted.conn);
    const port = found?.usbId ? { usbId: found.usbId, serialNumber: found.serialNumber } : undefined;
    const name = this.freeName(wanted.name ?? driver.model);
    const { conn, serialcomm } = wanted;
    const instrument = this.create({ id: randomUUID(), name, driver: driver.id, conn, serialcomm, port });
    instrument.sampleLimit = sampleLimit;
    instrument.muted = muted;
    this.temporary.add(instrument);
    try {
      await instrument.start();
    } catch (error) {
      await this.remove(instrument.config.id);
      throw error;
    }
    if (!temporary) this.temporary.delete(instrument);
    this.announce();
    return instrument;
  }

  async remove(id: string): Promise<void> {
    const instrument = this.get(id);
    this.all = this.all.filter((other) => other !== instrument);
    this.temporary.delete(instrument);
    await instrument.close();
    this.bench.history.endGap(id, this.bench.clock.nowMs());
    this.announce();
  }

  rename(id: string, name: string): void {
    const { config } = this.get(id);
    if (name !== config.name && name !== this.freeName(name)) {
      throw new BenchError('exists', `Another instrument is called "${name}". Choose a different name.`);
    }
    config.name = name;
    this.announce();
  }

  async close(): Promise<void> {
    this.stopWatchingClock();
    await Promise.all(this.all.map((instrument) => instrument.close()));
  }

  private create(config: InstrumentConfig): Instrument {
    const { feed, clock, notices } = this.bench;
    const instrument = new Instrument(config, { feed, clock, notices, freePorts: (asker) => this.freePorts(asker) });
    this.all = [...this.all, instrument];
    instrument.changed.add(() => this.announce());
    this.created.emit(instrument);
    return instrument;
  }

  private async freePorts(asker: Instrument): Promise<PortInfo[]> {
    const { ports } = await listPorts();
    const others = this.all.filter((other) => other !== asker && other.connection);
    return ports.filter(({ conn }) => conn === asker.config.conn || !others.some(({ config }) => config.conn === conn));
  }

  /** Files tell instruments apart by name alone. */
  private freeName(wanted: string): string {
    const taken = new Set(this.statuses().map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  private announce(): void {
    const kept = this.all.filter((instrument) => !this.temporary.has(instrument)).map(({ config }) => config);
    this.bench.settings.set(SECTION, [...kept, ...this.unusable]);
    this.changed.emit();
  }
}
