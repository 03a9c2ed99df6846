import jsep from 'jsep';
import { BenchError, messageOf } from '@shared/errors';
import { LONGEST_FORMULA, type FormulaFault } from '@shared/math';
import { parseDurationMs } from '@shared/time';
import { parseTypedValue, type TypedValue } from '@shared/typed-value';
import { didYouMean } from '../../runtime/suggestion';
import { FUNCTIONS, OPERATORS, NEGATION, type Operation } from './operations';

export interface Place {
  from: number;
  to: number;
}

export type Term = Place &
  (
    | ({ kind: 'constant' } & TypedValue)
    | { kind: 'input'; name: string }
    | { kind: 'operation'; operation: Operation; operands: Term[] }
  );

export class FormulaError extends BenchError {
  readonly fault: FormulaFault;

  constructor(message: string, { from, to }: Place) {
    super('bad-input', message);
    this.fault = { message, from, to: Math.max(to, from + 1) };
  }
}

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[\p{L}\d°%]*/iuy;
const SPELLINGS: Readonly<Record<string, string>> = { '×': '*', '·': '*', '÷': '/', '−': '-', '\u00a0': ' ' };

function readNumber(text: string, place: Place): TypedValue {
  // In a formula, 10m is milli and 2h is hours.
  const durationMs = /\d(min|h)$/.test(text) ? parseDurationMs(text) : undefined;
  if (durationMs !== undefined) return { value: durationMs / 1000, unit: 's' };
  if (text.endsWith('%')) throw new FormulaError('Write a percentage as a plain number, such as 0.05.', place);
  try {
    return parseTypedValue(text);
  } catch {
    throw new FormulaError(`"${text}" is not a number. Write it like 4.7k or 10mΩ, and put * before a name.`, place);
  }
}

// jsep keeps no positions and knows no prefixes, so these hooks add both.
const tokenStarts: number[] = [];
jsep.addBinaryOp('^', 11, true);
jsep.removeAllLiterals();
jsep.hooks.add('gobble-token', function (found) {
  tokenStarts.push(this.index);
  NUMBER.lastIndex = this.index;
  const [text] = NUMBER.exec(this.expr) ?? [];
  if (text === undefined) return;
  found.node = { type: 'Number', ...readNumber(text, { from: this.index, to: this.index + text.length }) };
  this.index += text.length;
});
jsep.hooks.add('after-token', function ({ node }) {
  const from = tokenStarts.pop() ?? 0;
  if (!node) return;
  node.from = from;
  node.to = this.expr.slice(0, this.index).trimEnd().length;
  node.bracketed = this.expr[from] === '(';
});

function placeOf(node: jsep.Expression): Place {
  if (typeof node.from === 'number' && typeof node.to === 'number') return { from: node.from, to: node.to };
  if (node.type !== 'BinaryExpression') return { from: 0, to: LONGEST_FORMULA };
  const { left, right } = node as jsep.BinaryExpression;
  return { from: placeOf(left).from, to: placeOf(right).to };
}

/** `Meter`, `"Meter 2"` or `Meter.frequency`. */
function nameOf(node: jsep.Expression): string | undefined {
  if (node.type === 'Identifier') return (node as jsep.Identifier).name;
  if (node.type === 'Literal') return String(node.value);
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const { object, property } = node as jsep.MemberExpression;
  const owner = nameOf(object);
  return owner && `${owner}.${nameOf(property)}`;
}

function fromBinary({ operator, left, right }: jsep.BinaryExpression, place: Place): Term {
  const operation = OPERATORS.get(operator === '**' ? '^' : operator);
  const between = { from: placeOf(left).to, to: placeOf(right).from };
  if (!operation) throw new FormulaError(`Formulas have no "${operator}". Use + - * / or ^.`, between);
  // jsep reads -x^2 as (-x)^2, and mathematics does not.
  if (operation === OPERATORS.get('^') && left.type === 'UnaryExpression' && !left.bracketed) {
    throw new FormulaError('Add brackets to say which is meant: -(x^2) or (-x)^2.', place);
  }
  return { kind: 'operation', operation, operands: [toTerm(left), toTerm(right)], ...place };
}

function fromCall(call: jsep.CallExpression, place: Place): Term {
  const name = nameOf(call.callee) ?? '';
  const operation = FUNCTIONS.get(name.toLowerCase());
  if (!operation) {
    const hint = didYouMean(name, [...FUNCTIONS.keys()]) || ` Choose from ${[...FUNCTIONS.keys()].join(', ')}.`;
    throw new FormulaError(`There is no function "${name}".${hint}`, place);
  }
  const operands = call.arguments.map(toTerm);
  if (operands.length !== operation.operandCount || operation.accepts?.(operands) === false) {
    throw new FormulaError(`Write it like ${name}(${operation.example}).`, place);
  }
  return { kind: 'operation', operation, operands, ...place };
}

function toTerm(node: jsep.Expression): Term {
  const place = placeOf(node);
  const name = nameOf(node);
  if (name === 'pi') return { kind: 'constant', value: Math.PI, ...place };
  if (name) return { kind: 'input', name, ...place };
  if (node.type === 'Number') return { kind: 'constant', ...(node as jsep.Expression & TypedValue), ...place };
  if (node.type === 'BinaryExpression') return fromBinary(node as jsep.BinaryExpression, place);
  if (node.type === 'CallExpression') return fromCall(node as jsep.CallExpression, place);
  if (node.type === 'UnaryExpression' && (node.operator === '-' || node.operator === '+')) {
    const operand = toTerm((node as jsep.UnaryExpression).argument);
    return node.operator === '+' ? operand : { kind: 'operation', operation: NEGATION, operands: [operand], ...place };
  }
  const [, second] = (node.body ?? node.expressions ?? []) as jsep.Expression[];
  if (!second) throw new FormulaError('Formulas hold only numbers, names, + - * / ^ and functions.', place);
  throw new FormulaError(
    'An operator is missing here. Write numbers like 0.5 or 10mΩ, and quote a name that has spaces.',
    placeOf(second),
  );
}

/** Throws a `FormulaError` that points at the fault. */
export function parseFormula(formula: string): Term {
  const whole = { from: 0, to: formula.length };
  if (formula.trim() === '') throw new FormulaError('Write a formula, such as V * I.', whole);
  if (formula.length > LONGEST_FORMULA) {
    throw new FormulaError(`A formula has at most ${LONGEST_FORMULA} characters. Split it into two channels.`, whole);
  }
  let tree: jsep.Expression;
  tokenStarts.length = 0;
  try {
    tree = jsep(formula.replace(/[×·÷−\u00a0]/g, (sign) => SPELLINGS[sign] ?? sign));
  } catch (error) {
    if (error instanceof FormulaError) throw error;
    const [, description = messageOf(error), index = 0] = /^(.*) at character (\d+)$/s.exec(messageOf(error)) ?? [];
    const from = Math.min(Number(index), formula.length);
    throw new FormulaError(`${description.replace('expression', 'a value')}.`, { from, to: from + 1 });
  }
  const term = toTerm(tree);
  if (inputsOf(term).length === 0) throw new FormulaError('The formula uses no channel. Name at least one.', whole);
  return term;
}

export function termsOf(term: Term): Term[] {
  return term.kind === 'operation' ? [term, ...term.operands.flatMap(termsOf)] : [term];
}

/** Each name once, where it first appears. */
export function inputsOf(term: Term): (Place & { name: string })[] {
  const inputs = termsOf(term).filter((part) => part.kind === 'input');
  return inputs.filter(({ name }, index) => inputs.findIndex((other) => other.name === name) === index);
}
