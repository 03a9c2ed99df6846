import { describeDriver, drivers } from '../../drivers/registry';
import { outputFormats } from '../../formats/registry';
import { listPorts } from '../../transports/registry';
import type { CliExtension, Listed } from './extension';
import type { RootOptions } from './options';
import { report } from './report';
import { formatTable } from './table';

export async function listSupported({ json }: RootOptions, extensions: readonly CliExtension[]): Promise<void> {
  const sections: Record<string, readonly Listed[]> = {
    drivers: drivers.map((driver) => ({ ...describeDriver(driver), description: `${driver.vendor} ${driver.model}` })),
    outputFormats: outputFormats.map(({ id, description, options }) => ({ id, description, options })),
  };
  for (const extension of extensions) {
    for (const [key, items] of Object.entries((await extension.listing?.()) ?? {})) {
      sections[key] = [...(sections[key] ?? []), ...items];
    }
  }
  if (json) return console.log(JSON.stringify(sections));
  for (const [key, items] of Object.entries(sections)) {
    const title = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    console.log(
      `Supported ${title}:\n${formatTable(
        items.map(({ id, description }) => [id, description]),
        '  ',
      )}`,
    );
  }
}

export async function scan({ json }: RootOptions): Promise<void> {
  const { ports, problems } = await listPorts();
  problems.forEach(({ message }) => report(message));
  if (json) return console.log(JSON.stringify({ ports }));
  if (ports.length === 0) return report('No ports were found. Plug a cable in, or try "benchlog -d demo".');
  const rows = ports.map(({ conn, label, usbId = '', maker = '', serialNumber = '' }) => [
    conn,
    label,
    usbId,
    maker,
    serialNumber,
  ]);
  process.stdout.write(formatTable([['CONN', 'PORT', 'USB ID', 'MAKER', 'SERIAL NUMBER'], ...rows]));
}
