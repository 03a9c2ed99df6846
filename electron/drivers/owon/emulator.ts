import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, markBits, type Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { commandReader, functionName, panelOf } from '../emulation/panel';
import { fixedLength } from '../framing';

const DIAL = ['V dc', 'V ac', 'A dc', 'A ac', 'Ω', 'F', 'Hz', '%', '°C', '°F', 'V diode', 'Ω continuity', ''];

function encode(display: Display): Uint8Array {
  const position = DIAL.indexOf(functionName({ ...display, symbol: display.unit }));
  if (position < 0 || display.counts > 22_000 || display.decimals > 4 || display.state === 'blank') {
    throw cannotShow(display);
  }
  const point = display.state === 'ok' ? display.decimals : display.state === 'underload' ? 6 : 7;
  const gear = 0xf000 + position * 64 + (4 + PREFIX_EXPONENTS[display.prefix] / 3) * 8 + point;
  const status = markBits(display, { hold: 1, relative: 2, auto: 4, 'low-battery': 8, min: 16, max: 32 });
  const reading = display.counts + (display.negative ? 0x8000 : 0);
  return Uint8Array.of(gear, gear >> 8, status, 0, reading, reading >> 8);
}

export const owonEmulation: Emulation = {
  // prettier-ignore
  tour: [
    '4.987 V dc auto', '-1.2034 V dc auto', '230.5 V ac hold', '-87.6 mV dc relative', '53.54 mV ac auto',
    '356.7 µA dc max', '-45.01 mA dc min', '1.00 mA ac low-battery', '9.81 A ac', '99.8 Ω auto', '11.151 kΩ auto',
    '1.112 MΩ auto', 'OL MΩ auto', '-OL V dc', 'UL %', '0.6 Ω continuity', '0.515 V diode', '22.04 nF auto',
    '47.30 µF auto', '4.514 mF auto', '49.98 Hz auto', '32.77 kHz auto', '1.843 MHz auto', '50.1 %', '23.4 °C',
    '-4 °F', '212 _',
  ],
  start(port) {
    const panel = panelOf(port);
    const receive = commandReader(fixedLength(2), ([key = 0, short = 0]) => {
      if (key === 3 && short === 1) panel.pressHold();
      return key >= 1 && key <= 6 && short <= 1;
    });
    return { intervalMs: 500, tick: () => port.send(encode(panel.next())), receive };
  },
};
