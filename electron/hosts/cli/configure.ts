import { BenchError } from '@shared/errors';
import type { InstrumentStatus, Setting } from '@shared/instrument';
import { describeDriver, findDriver } from '../../drivers/registry';
import type { Instrument } from '../../workbench/instruments/instrument';
import type { NewInstrument } from '../../workbench/instruments/instruments';
import { findSetting } from '../../workbench/instruments/setting-value';
import { withBench, withInstrument } from './bench';
import type { RootOptions } from './options';
import { report } from './report';
import { formatTable } from './table';
import { wantedInstruments } from './wanted';

/** The pairs of `--config a=1:b=2 --config c`, in order. A key alone presses it or turns it on. */
function assignments({ config = [] }: RootOptions): [key: string, value: string][] {
  return config
    .flatMap((text) => text.split(':'))
    .map((pair) => {
      const [key = '', ...value] = pair.split('=');
      return [key, value.length > 0 ? value.join('=') : 'true'];
    });
}

/** Whether the instrument declares every key that the options name. */
export function hasSettings(options: RootOptions): (wanted: NewInstrument) => boolean {
  const keys = [...assignments(options).map(([key]) => key), ...(options.get ?? [])];
  return ({ driver }) =>
    keys.every((key) => findDriver(driver).protocol.settings?.some((setting) => setting.key === key));
}

export async function applyConfig(instrument: Instrument, options: RootOptions, signal: AbortSignal): Promise<void> {
  const pairs = assignments(options);
  for (const [key] of pairs) findSetting(instrument.driver.protocol.settings ?? [], key);
  if (pairs.length > 0) await instrument.untilLive(signal);
  for (const [key, value] of pairs) await instrument.set(key, value, signal);
}

function valueText({ value }: Setting): string {
  return typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value ?? '');
}

export async function setAndGet(options: RootOptions): Promise<void> {
  if (options.set && !options.config)
    throw new BenchError('usage', '--set needs something to set: --config KEY=VALUE.');
  const work = async (instrument: Instrument, _: unknown, signal: AbortSignal): Promise<void> => {
    await applyConfig(instrument, options, signal);
    for (const key of options.get ?? []) {
      const { label } = findSetting(instrument.driver.protocol.settings ?? [], key);
      const setting = instrument.status().settings.find((each) => each.key === key);
      if (setting?.value === undefined) throw new BenchError('unsupported', `${label} has no value at present.`);
      console.log(valueText(setting));
    }
  };
  await withInstrument(options, work, hasSettings(options));
}

function describe(driverId: string, status?: InstrumentStatus): string {
  const driver = describeDriver(findDriver(driverId));
  const allowed = ({ type, choices, unit }: Setting): string =>
    choices?.map(({ value }) => value).join(', ') ??
    { switch: 'on, off', number: `a number ${unit ?? ''}`, action: 'a key', choice: '' }[type];
  const settings: readonly Setting[] = status?.state === 'live' ? status.settings : driver.settings;
  const facts = [
    ['Driver', driver.id],
    ...(status ? [['Connection', `${status.conn} (${status.state})`]] : []),
    ['Line', status?.serialcomm ?? driver.serialcomm],
    ['Cables', driver.cables.join(', ')],
    ['Evidence', driver.evidence.join(', ')],
    ['Set-up', driver.advice],
  ];
  return [
    `${driver.vendor} ${driver.model}\n${formatTable(facts, '  ')}`,
    `Channels\n${formatTable(
      driver.channels.map(({ name, label }) => [name, label]),
      '  ',
    )}`,
    `Settings\n${
      formatTable(
        settings.map((each) => [each.key, valueText(each), allowed(each)]),
        '  ',
      ) || '  none\n'
    }`,
  ].join('');
}

/** Without a connection, shows what the driver declares. */
export async function show(options: RootOptions): Promise<void> {
  const print = (driver: string, status?: InstrumentStatus): void => {
    console.log(
      options.json ? JSON.stringify({ ...describeDriver(findDriver(driver)), status }) : describe(driver, status),
    );
  };
  for (const specifier of options.driver ?? []) {
    if (specifier !== 'demo' && specifier !== 'auto' && !specifier.includes(':')) {
      print(specifier);
      continue;
    }
    for (const wanted of await wantedInstruments({ driver: [specifier] })) {
      await withBench(async (bench, signal) => {
        const instrument = await bench.instruments.add(wanted);
        // Only settings need a meter that talks.
        if (instrument.driver.protocol.settings)
          await instrument.untilLive(signal).catch((error) => report(error.message));
        await applyConfig(instrument, options, signal);
        print(wanted.driver, instrument.status());
      });
    }
  }
}
