import { BenchError } from '@shared/errors';
import type { SettingDeclaration, SettingValue } from '@shared/instrument';
import { didYouMean } from '../../runtime/suggestion';

export function findSetting<S extends SettingDeclaration>(settings: readonly S[], key: string): S {
  const setting = settings.find((each) => each.key === key);
  if (setting) return setting;
  const keys = settings.map((each) => each.key);
  const known = keys.length > 0 ? `Its settings are ${keys.join(', ')}.` : 'It has none.';
  throw new BenchError('usage', `The instrument has no setting "${key}".${didYouMean(key, keys)} ${known}`);
}

/** Turns what a person typed or picked into a value of the setting's type. */
export function toSettingValue({ key, type, choices = [] }: SettingDeclaration, given: SettingValue): SettingValue {
  const text = String(given).trim().toLowerCase();
  if (type === 'choice') {
    const choice =
      choices.find(({ value }) => value === given) ??
      choices.find(({ value, label }) => [value.toLowerCase(), label.toLowerCase()].includes(text));
    if (choice) return choice.value;
    const allowed = choices.map(({ value }) => value).join(', ');
    throw new BenchError('refused', `${key} cannot be "${given}" now. Choose from ${allowed}.`);
  }
  if (type === 'number') {
    if (text !== '' && Number.isFinite(Number(text))) return Number(text);
    throw new BenchError('usage', `${key} takes a number such as 1.5, not "${given}".`);
  }
  if (['true', 'on', 'yes', '1'].includes(text)) return true;
  if (type === 'switch' && ['false', 'off', 'no', '0'].includes(text)) return false;
  throw new BenchError('usage', `${key} takes ${type === 'switch' ? 'on or off' : 'no value'}, not "${given}".`);
}
