import type { DriverInfo } from '@shared/instrument';

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9+]/g, '');

/** The models that hold every word, however it is spaced or hyphenated. Exact names lead, then those sold with `cable`. */
export function searchModels(drivers: readonly DriverInfo[], query: string, cable: string | undefined): DriverInfo[] {
  const words = query.split(/\s+/).map(plain);
  const names = ({ vendor, model, id, aliases }: DriverInfo): string[] =>
    [model, vendor + model, id, ...aliases].map(plain);
  const rank = (driver: DriverInfo): number =>
    (names(driver).includes(plain(query)) ? 0 : 2) + (cable && driver.cables.includes(cable) ? 0 : 1);
  return drivers
    .filter((driver) => words.every((word) => names(driver).some((name) => name.includes(word))))
    .sort(
      (a, b) =>
        rank(a) - rank(b) || `${a.vendor} ${a.model}`.localeCompare(`${b.vendor} ${b.model}`, 'en', { numeric: true }),
    );
}
