import { expect, test } from 'vitest';
import { useSeriesChoice } from './series-choice';
import { seriesLabel } from './series-label';

const series = (instrument, channel, name) => ({
  ...{ id: `${instrument}/${channel}`, instrumentId: instrument, instrument },
  ...{ channel, function: name, unit: '' },
});
const [supply, load, mains, frequency, max] = [
  series('Supply', 'main', 'Voltage DC'),
  series('Load', 'main', 'Current DC'),
  series('Mains', 'main', 'Voltage AC'),
  series('Mains', 'frequency', 'Frequency'),
  series('Mains', 'max', 'Voltage AC'),
];

function choose(all = [supply, load, mains, frequency, max]) {
  const choice = useSeriesChoice(() => all);
  return { ...choice, all, shown: () => all.filter(choice.isShown).map(({ id }) => id) };
}

test('a label says nothing twice', () => {
  expect(seriesLabel(series('Power', 'main', 'Power'))).toBe('Power');
  expect([mains, frequency, max].map(seriesLabel)).toEqual([
    'Mains · Voltage AC',
    'Mains · Frequency',
    'Mains max · Voltage AC',
  ]);
});

test('main displays are drawn, and other channels where there is no main one', () => {
  expect(choose().shown()).toEqual(['Supply/main', 'Load/main', 'Mains/main']);
  expect(choose([frequency, max]).shown()).toEqual(['Mains/frequency', 'Mains/max']);
});

test('an instrument is shown alone, and the earlier choice comes back', () => {
  const { toggle, toggleAlone, shown } = choose();
  toggle(frequency);
  toggle(load);
  toggleAlone(supply);
  expect(shown()).toEqual(['Supply/main']);
  toggleAlone(supply);
  expect(shown()).toEqual(['Supply/main', 'Mains/main', 'Mains/frequency']);
});

test('ticking a series beside a lone instrument adds just that one', () => {
  const { toggle, toggleAlone, shown } = choose();
  toggleAlone(supply);
  toggle(load);
  expect(shown()).toEqual(['Supply/main', 'Load/main']);
});

test('the others return when the lone instrument leaves the chart', () => {
  const { all, toggleAlone, shown } = choose();
  toggleAlone(supply);
  all.shift();
  expect(shown()).toEqual(['Load/main', 'Mains/main']);
});
