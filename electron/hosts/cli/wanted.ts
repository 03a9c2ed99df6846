import { BenchError } from '@shared/errors';
import type { Driver } from '../../drivers/driver';
import { familyOf } from '../../drivers/families';
import { findDriver } from '../../drivers/registry';
import { parseSpecifier } from '../../runtime/specifier';
import { parseSerialcomm } from '../../transports/line-settings';
import { listPorts } from '../../transports/registry';
import { DEMO_CONN } from '../../workbench/instruments/instrument';
import { demoBench, type NewInstrument } from '../../workbench/instruments/instruments';
import { interruption } from './interruption';
import type { DriverOptions } from './options';
import { report } from './report';

const AUTO = 'auto';

async function identify(conn: string, serialcomm: string | undefined, family?: Driver[]): Promise<string> {
  const { recognise } = await import('../../workbench/recognition/recognise');
  report(`Identifying the meter on ${conn}…`);
  const line = serialcomm === undefined ? undefined : parseSerialcomm(serialcomm);
  const { candidates, certain, summary } = await recognise(conn, { line, family, signal: interruption() });
  const [best] = candidates;
  if (!best) throw new BenchError('unrecognised', summary);
  if (!certain) {
    const choices = candidates.map(
      ({ driver, display }) => `\n  -d ${driver}:conn=${conn}${display ? `  shows ${display}` : ''}`,
    );
    throw new BenchError('ambiguous', summary + choices.join(''));
  }
  report(`${summary} Its driver is ${best.driver}.`);
  return best.driver;
}

/** Without `conn=`, only meters' own cables are taken: a generic port may be anything. */
async function meterCables(driver: string): Promise<string[]> {
  const { ports } = await listPorts();
  const suits = (cable: string): boolean => driver === AUTO || findDriver(driver).cables.includes(cable);
  const conns = ports.filter(({ cable }) => cable.startsWith('hid/') && suits(cable)).map(({ conn }) => conn);
  if (conns.length === 1 || (driver === AUTO && conns.length > 0)) return conns;
  throw new BenchError(
    'usage',
    `Say where the meter is, as in -d ${driver}:conn=/dev/ttyUSB0. "benchlog --scan" lists the ports.`,
  );
}

async function resolveSpecifier(specifier: string): Promise<NewInstrument[]> {
  if (specifier === DEMO_CONN) return demoBench();
  const { name: typed, options } = parseSpecifier(specifier);
  const { conn: typedConn, serialcomm, name, ...rest } = options;
  const driver = typed === AUTO ? AUTO : findDriver(typed).id;
  const [unknown] = Object.keys(rest);
  if (unknown) throw new BenchError('usage', `-d has no option "${unknown}". It takes conn, serialcomm and name.`);
  const conns = typedConn ? [typedConn] : await meterCables(driver);
  const family = typedConn === DEMO_CONN ? undefined : familyOf(typed);
  return Promise.all(
    conns.map(async (conn) => ({
      driver: driver === AUTO || family ? await identify(conn, serialcomm, family) : driver,
      conn,
      serialcomm,
      name,
    })),
  );
}

/** What the `-d` options ask for. */
export async function wantedInstruments({ driver = [] }: DriverOptions): Promise<NewInstrument[]> {
  return (await Promise.all(driver.map(resolveSpecifier))).flat();
}
