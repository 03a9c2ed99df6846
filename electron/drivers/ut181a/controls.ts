// Commands: antage/ut181a Protocol.md. What real meters accept: antoinecellerier/dmm-tools docs/research/ut181.
import { BenchError } from '@shared/errors';
import type { Setting, SettingDeclaration, SettingValue } from '@shared/instrument';
import { PREFIX_EXPONENTS, scaleCounts } from '@shared/units';
import type { Exchange } from './exchange';
import { COMMAND, float32, uint16 } from './frame';
import { dialOf, DIALS, isRelative, modeOf } from './modes';
import type { Monitor } from './monitor';
import type { Screen } from './screen';

const HOLD_KEY = 0x5a;
const SCREEN_TIMEOUT_MS = 3000;

type Choice = NonNullable<SettingDeclaration['choices']>[number];

interface Change {
  /** Completes "refused to". */
  what: string;
  payload: number[];
}

interface Control extends SettingDeclaration {
  /** Undefined where the dial's position does not have it. */
  read(screen: Screen): Partial<Setting> | undefined;
  change(value: SettingValue, screen: Screen): Change;
  /** For a value that the meter rounds. */
  isShown?(value: SettingValue, screen: Screen): boolean;
}

const AUTO: Choice = { value: 'auto', label: 'Auto' };
/** Values are ASCII, to be easy to type: `600uA`, `6kohm`. */
const rangeChoice = (label: string): Choice => ({
  value: label.replace(' ', '').replace('µ', 'u').replace('Ω', 'ohm'),
  label,
});
const rangesAt = ({ modeWord }: Screen): Choice[] => [AUTO, ...(dialOf(modeWord)?.ranges ?? []).map(rangeChoice)];
const distinct = (choices: Choice[]): Choice[] => [...new Map(choices.map((each) => [each.value, each])).values()];
const modeChoices = (modes: readonly { id: string; label: string }[]): Choice[] =>
  modes.map(({ id, label }) => ({ value: id, label }));
const setMode = ({ modeWord }: Screen, code: number): number[] => [
  COMMAND.setMode,
  ...uint16((modeWord & 0xff00) | code),
];
const referenceOf = ({ others }: Screen): Screen['main'] | undefined =>
  others.find(({ channel }) => channel === 'reference');
const onOff = (value: SettingValue): string => (value ? 'on' : 'off');

const CONTROLS: readonly Control[] = [
  {
    key: 'mode',
    label: 'Mode',
    type: 'choice',
    choices: distinct(Object.values(DIALS).flatMap(({ modes }) => modeChoices(modes))),
    read({ modeWord }) {
      const modes = dialOf(modeWord)?.modes ?? [];
      return modes.length > 1 ? { value: modeOf(modeWord)?.id, choices: modeChoices(modes) } : undefined;
    },
    change(value, screen) {
      const mode = dialOf(screen.modeWord)?.modes.find(({ id }) => id === value);
      return { what: `change to the mode ${value}`, payload: setMode(screen, mode?.code ?? 0) };
    },
  },
  {
    key: 'range',
    label: 'Range',
    type: 'choice',
    choices: distinct([
      AUTO,
      ...Object.values(DIALS).flatMap(({ ranges }) => (ranges.length > 1 ? ranges.map(rangeChoice) : [])),
    ]),
    read(screen) {
      const choices = rangesAt(screen);
      const value = choices[screen.main.flags.includes('auto') ? 0 : screen.rangeByte]?.value;
      return choices.length > 2 ? { value, choices } : undefined;
    },
    change: (value, screen) => ({
      what: `change to the range ${value}`,
      payload: [COMMAND.setRange, rangesAt(screen).findIndex((choice) => choice.value === value)],
    }),
  },
  {
    key: 'hold',
    label: 'Hold',
    type: 'switch',
    read: ({ main }) => ({ value: main.flags.includes('hold') }),
    change: (value) => ({ what: `turn hold ${onOff(value)}`, payload: [COMMAND.pressKey, HOLD_KEY] }),
  },
  {
    key: 'relative',
    label: 'Relative',
    type: 'switch',
    read: ({ modeWord }) => (modeOf(modeWord)?.hasRelative ? { value: isRelative(modeWord) } : undefined),
    change: (value, screen) => ({
      what: `turn relative ${onOff(value)}`,
      payload: setMode(screen, (modeOf(screen.modeWord)?.code ?? 0) + Number(value)),
    }),
  },
  {
    key: 'reference',
    label: 'Reference',
    type: 'number',
    read: (screen) =>
      modeOf(screen.modeWord)?.hasRelative
        ? { value: referenceOf(screen)?.value ?? undefined, unit: screen.main.unit }
        : undefined,
    change(value, screen) {
      const shown = scaleCounts(Number(value), -PREFIX_EXPONENTS[referenceOf(screen)?.prefix ?? '']);
      return { what: `take ${value} as its reference`, payload: [COMMAND.setReference, ...float32(shown)] };
    },
    isShown(value, screen) {
      const { value: shown = null, prefix = '', decimals = 0 } = referenceOf(screen) ?? {};
      return (
        shown !== null && Math.abs(shown - Number(value)) <= scaleCounts(0.51, PREFIX_EXPONENTS[prefix] - decimals)
      );
    },
  },
  {
    key: 'min-max',
    label: 'Min/max',
    type: 'switch',
    read: ({ layout }) => ({ value: layout === 'min-max' }),
    change: (value) => ({ what: `turn min/max ${onOff(value)}`, payload: [COMMAND.setMinMax, Number(value)] }),
  },
];

const declarationOf = ({ key, label, type, choices }: Control): SettingDeclaration => ({ key, label, type, choices });

export const CONTROL_DECLARATIONS: readonly SettingDeclaration[] = CONTROLS.map(declarationOf);

export function controlsAt(screen: Screen): Setting[] {
  return CONTROLS.flatMap((control) => {
    const now = control.read(screen);
    return now ? [{ ...declarationOf(control), ...now }] : [];
  });
}

function checkOffered(control: Control, value: SettingValue, screen: Screen): void {
  const now = control.read(screen);
  const offered = now?.choices?.map((choice) => choice.value);
  if (now && (!offered || offered.includes(String(value)))) return;
  const message = offered
    ? `The ${control.key} "${value}" is not at this position of the dial. Turn the dial, or choose from ${offered.join(', ')}.`
    : `"${control.key}" cannot be set in the meter's present function. Turn the dial or change the mode first.`;
  throw new BenchError('refused', message);
}

/** A change counts as made only when the meter shows it. */
export async function setControl(
  exchange: Exchange,
  monitor: Monitor,
  key: string,
  value: SettingValue,
  signal?: AbortSignal,
): Promise<void> {
  const control = CONTROLS.find((each) => each.key === key);
  if (!control) throw new BenchError('usage', `There is no setting "${key}". --show lists the settings.`);
  if (monitor.isPaused) throw new BenchError('busy', 'The meter is sending its memory. Wait for that, or cancel it.');
  if (key === 'reference') await setControl(exchange, monitor, 'relative', true, signal);
  const screen = await monitor.next(() => true, SCREEN_TIMEOUT_MS, signal);
  if (!screen) throw exchange.silence();
  const isShown = (now: Screen): boolean => control.isShown?.(value, now) ?? control.read(now)?.value === value;
  checkOffered(control, value, screen);
  if (isShown(screen)) return;
  const { what, payload } = control.change(value, screen);
  if ((await exchange.command(payload, signal)) === 'refused') {
    throw exchange.refusal(what, 'Its present mode does not allow that; change the mode first.');
  }
  if (await monitor.next(isShown, SCREEN_TIMEOUT_MS, signal)) return;
  throw monitor.screen ? exchange.refusal(what, 'Its display does not show the change; check it.') : exchange.silence();
}
