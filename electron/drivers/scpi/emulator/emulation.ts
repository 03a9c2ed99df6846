import type { EmulatedMeter, Emulation, EmulatorPort } from '../../emulation/emulation';
import { commandReader } from '../../emulation/panel';
import { terminatedBy } from '../../framing';
import { bytesOf, textOf } from '../../text-lines';
import { CommandError, gdm825xCommands, hpCommands, owonCommands, rigolCommands } from './command-sets';
import type { CommandSet } from './command-sets';
import { FrontEnd, type FrontEndTraits } from './front-end';

interface Traits extends FrontEndTraits {
  identity: string;
  ending: string;
  commands(front: FrontEnd): CommandSet;
  /** It ignores what it does not know, without a trace. */
  lacksErrorQueue?: boolean;
}

const ERROR_QUEUE_LENGTH = 20;
const LONGEST_COMMAND = 4200;

function traitsOf(vendor: string, model: string): Traits {
  const name = model.replace('-', '');
  const hp = { rangeDigit: 1, ending: '\n', commands: hpCommands };
  if (vendor === 'HP') return { ...hp, identity: 'HEWLETT-PACKARD,34401A,0,11-5-2', ending: '\r\n' };
  if (vendor === 'Siglent') {
    const commands = (front: FrontEnd): CommandSet => hpCommands(front, { tellsResolution: false });
    return { ...hp, identity: `Siglent Technologies,${name},SDM35EMU000001,1.01.01.25`, rangeDigit: 2, commands };
  }
  if (vendor === 'Rigol') {
    const identity = `Rigol Technologies,${name},DM3EMU000001,01.01.00.02.03.01`;
    return { identity, rangeDigit: 2, staleAnswers: 5, ending: '\r\n', commands: rigolCommands };
  }
  if (vendor === 'Owon') {
    const quirks = { staleAnswers: 14, isStaleAfterRanging: true, lacksErrorQueue: true };
    return {
      ...quirks,
      identity: `OWON,${name},24000001,V4.3.0,3`,
      rangeDigit: 5,
      ending: '\r\n',
      commands: owonCommands,
    };
  }
  if (name.startsWith('GDM82')) {
    const commands = (front: FrontEnd): CommandSet => gdm825xCommands(front, name === 'GDM8251A' ? 1.2e8 : 1.99999e8);
    return { identity: `GW,${name},2.30`, rangeDigit: 1, staleAnswers: 5, ending: '\n\r', commands };
  }
  if (name.startsWith('GDM')) {
    return { ...hp, identity: `GWInstek,${name},GEW000001,M0.69B_S0.25B`, staleAnswers: 5, ending: '\r\n' };
  }
  const maker = vendor === 'Generic' ? 'Keysight Technologies,34465A' : `${vendor} Technologies,${name}`;
  return { ...hp, identity: `${maker},MY00000001,A.02.17` };
}

/** SCPI's short form of a keyword is its first four letters, or three if the fourth is a vowel. */
function shortForm(command: string): string {
  const [header = '', ...parameters] = command.toUpperCase().split(/\s+/);
  const short = header.replace(/[A-Z]{5,}/g, (word) => word.slice(0, 4).replace(/[AEIOU]$/, ''));
  return [short.replace(/^:?(SENS:)?/, ''), ...parameters].join(' ');
}

function start(port: EmulatorPort): EmulatedMeter {
  const traits = traitsOf(port.driver.vendor, port.driver.model);
  const front = new FrontEnd(port, traits);
  const errors: string[] = [];
  const status: CommandSet = [
    ['SYST:ERR\\?', () => errors.shift() ?? '+0,"No error"'],
    ['\\*CLS', () => void errors.splice(0)],
    ['\\*OPC\\?', () => '1'],
  ];
  const all: CommandSet = [
    ['\\*IDN\\?', () => port.options.identity ?? traits.identity],
    ['\\*RST', () => front.choose('VOLT:DC')],
    ['SYST:(?:REM|LOC|COMM:RLST LOC)', () => {}],
    ...(traits.lacksErrorQueue ? [] : status),
    ...traits.commands(front),
  ];
  const commands = all.map(([pattern, handler]) => ({ pattern: new RegExp(`^${pattern}$`), handler }));

  const obey = (command: string): string[] => {
    try {
      for (const { pattern, handler } of commands) {
        const match = pattern.exec(command);
        if (match) return [handler(...match.slice(1)) ?? []].flat();
      }
      throw new CommandError('-113,"Undefined header"');
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (errors.length < ERROR_QUEUE_LENGTH) errors.push(error.message);
      return [];
    }
  };
  const receive = commandReader(terminatedBy(0x0a, LONGEST_COMMAND), (line) => {
    const parts = textOf(line)
      .split(';')
      .map((part) => part.trim());
    const answers = parts.filter(Boolean).map(shortForm).flatMap(obey);
    if (answers.length > 0) port.send(bytesOf(answers.join(';') + traits.ending));
    return true;
  });
  return { receive };
}

export const scpiEmulation: Emulation = {
  // Only what all the meters have.
  // prettier-ignore
  tour: [
    '4.987012 V dc', '-12.03456 V dc', '-87.65432 mV dc', '230.1234 V ac', '-12.34567 mA dc', '2.000123 A ac',
    '99.87654 Ω', '4.700123 kΩ', '10.05123 MΩ', 'OL Ω', '1.612345 Ω continuity', '612.3456 mV diode', '32.76812 kHz',
  ],
  start,
};
