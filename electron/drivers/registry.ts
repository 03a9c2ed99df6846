import { BenchError } from '@shared/errors';
import type { DriverInfo } from '@shared/instrument';
import { didYouMean } from '../runtime/suggestion';
import type { Driver } from './driver';

const tables = import.meta.glob<readonly Driver[]>('./*/models.ts', { eager: true, import: 'models' });

/** Every model of every protocol folder. */
export const drivers: readonly Driver[] = Object.values(tables)
  .flat()
  .sort((a, b) => (a.id < b.id ? -1 : 1));

export function findDriver(name: string): Driver {
  const wanted = name.toLowerCase().replace(/-ser$/, '');
  const driver = drivers.find(({ id, aliases = [] }) => [id, ...aliases].some((each) => each.toLowerCase() === wanted));
  if (driver) return driver;
  const hint = didYouMean(
    wanted,
    drivers.map(({ id }) => id),
  );
  throw new BenchError('usage', `There is no driver "${name}".${hint} "benchlog -L" lists them all.`);
}

export function describeDriver(driver: Driver): DriverInfo {
  const { id, aliases = [], vendor, model, serialcomm, cables, advice, evidence, protocol } = driver;
  const { kind = 'multimeter', channels, settings = [], abilities = [] } = protocol;
  return {
    id,
    aliases,
    vendor,
    model,
    protocol: protocol.id,
    kind,
    serialcomm,
    cables,
    advice,
    evidence,
    channels,
    settings,
    abilities,
  };
}
