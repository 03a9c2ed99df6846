import { BenchError } from '@shared/errors';
import { describeFunction, functionOf, type Reading } from '@shared/reading';
import { scaleCounts, withUnit } from '@shared/units';
import { sameFlags } from './batch';
import { countsExponent, type Catalogue, type Form, type Kind, type Series } from './kinds';

/** A reading as it is stored. */
export interface Entry {
  timeMs: number;
  kind: Kind;
  number: number;
  text: string | undefined;
}

const LATEST_TIME_MS = 8.64e15;

function describes(kind: Kind, reading: Reading): boolean {
  return (
    kind.state === reading.state &&
    kind.decimals === reading.decimals &&
    kind.prefix === reading.prefix &&
    kind.series.unit === reading.unit &&
    kind.quantity === reading.quantity &&
    kind.instrument === reading.instrument &&
    sameFlags(kind.flags, reading.flags)
  );
}

const [MINUS, POINT, ZERO] = [45, 46, 48];

/** Whether `display` is `digitsOf(counts, decimals) + suffix`. Building that text would halve the writer's speed. */
function showsCounts(display: string, counts: number, decimals: number, suffix: string): boolean {
  if (!display.endsWith(suffix)) return false;
  let at = display.length - suffix.length;
  for (let rest = Math.abs(counts), place = 0; rest > 0 || place <= decimals; place++) {
    if (place === decimals && place > 0 && display.charCodeAt(--at) !== POINT) return false;
    const digit = rest % 10;
    if (display.charCodeAt(--at) !== ZERO + digit) return false;
    rest = (rest - digit) / 10;
  }
  return counts < 0 ? at === 1 && display.charCodeAt(0) === MINUS : at === 0;
}

/** The number that gives back exactly this value and display in that form, if there is one. */
function numberIn(kind: Pick<Kind, 'form' | 'exponent' | 'display'>, reading: Reading): number | undefined {
  const { value, display, decimals } = reading;
  if (kind.form === 'fixed') return (value === null || Object.is(value, 0)) && display === kind.display ? 0 : undefined;
  if (value === null) return undefined;
  if (kind.form === 'text') return value;
  if (kind.form === 'plain') return display === String(value) + kind.display ? value : undefined;
  const counts = Math.round(scaleCounts(value, -kind.exponent));
  const exact = Number.isSafeInteger(counts) && Object.is(scaleCounts(counts, kind.exponent), value);
  return exact && showsCounts(display, counts, decimals, kind.display) ? counts : undefined;
}

function cheapestForm(reading: Reading): Pick<Kind, 'form' | 'exponent' | 'display'> {
  const suffix = withUnit('', reading.prefix, reading.unit);
  const forms: { form: Form; exponent: number; display: string }[] = [
    { form: 'counts', exponent: countsExponent(reading.prefix, reading.decimals), display: suffix },
    { form: 'plain', exponent: 0, display: suffix },
    { form: 'fixed', exponent: 0, display: reading.display },
  ];
  return forms.find((form) => numberIn(form, reading) !== undefined) ?? { form: 'text', exponent: 0, display: '' };
}

const seriesKey = (series: Pick<Series, 'instrumentId' | 'channel' | 'functionKey'>): string =>
  JSON.stringify([series.instrumentId, series.channel, series.functionKey]);

const kindKey = ({ series, instrument, state, flags, prefix, decimals, form, display }: Omit<Kind, 'id'>): string =>
  JSON.stringify([series.id, instrument, state, flags, prefix, decimals, form, display]);

/** Turns readings into entries, and adds to the catalogue what is new. */
export class Encoder {
  private readonly seriesByKey: Map<string, Series>;
  private readonly kindsByKey: Map<string, Kind>;
  /** By instrument and channel. Nearly every reading is of the kind before it. */
  private readonly latestKinds = new Map<string, Map<string, Kind>>();

  constructor(private readonly catalogue: Catalogue) {
    this.seriesByKey = new Map(catalogue.series.map((series) => [seriesKey(series), series]));
    this.kindsByKey = new Map(catalogue.kinds.map((kind) => [kindKey(kind), kind]));
  }

  encode(reading: Reading): Entry {
    const timeMs = Math.round(reading.timeMs);
    const valueFits = reading.state === 'ok' ? Number.isFinite(reading.value) : reading.value === null;
    if (!(Math.abs(timeMs) <= LATEST_TIME_MS) || !valueFits)
      throw new BenchError('bad-input', `A reading of ${reading.instrument} has an impossible time or value.`);

    let latest = this.latestKinds.get(reading.instrumentId);
    if (!latest) this.latestKinds.set(reading.instrumentId, (latest = new Map<string, Kind>()));
    let kind = latest.get(reading.channel);
    // Any value fits the text form, so staying with it would hide a cheaper one.
    let number = kind && kind.form !== 'text' && describes(kind, reading) ? numberIn(kind, reading) : undefined;
    if (!kind || number === undefined) {
      latest.set(reading.channel, (kind = this.kindOf(reading)));
      number = numberIn(kind, reading) ?? 0;
    }
    return { timeMs, kind, number, text: kind.form === 'text' ? reading.display : undefined };
  }

  private kindOf(reading: Reading): Kind {
    const { instrument, quantity, state, flags, prefix, decimals } = reading;
    const series = this.seriesOf(reading);
    const traits = { series, instrument, quantity, state, flags, prefix, decimals, ...cheapestForm(reading) };
    const key = kindKey(traits);
    let kind = this.kindsByKey.get(key);
    if (!kind) {
      kind = { id: this.catalogue.kinds.length + 1, ...traits, flags: [...flags] };
      this.catalogue.kinds.push(kind);
      this.kindsByKey.set(key, kind);
    }
    return kind;
  }

  private seriesOf(reading: Reading): Series {
    const { instrumentId, instrument, channel, unit } = reading;
    const identity = { instrumentId, channel, functionKey: functionOf(reading) };
    let series = this.seriesByKey.get(seriesKey(identity));
    if (!series) {
      const id = this.catalogue.series.length + 1;
      series = { id, ...identity, instrument, function: describeFunction(reading), unit, count: 0, fromMs: 0, toMs: 0 };
      this.catalogue.series.push(series);
      this.seriesByKey.set(seriesKey(identity), series);
    }
    return series;
  }
}
