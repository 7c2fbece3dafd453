import type { Call, Effect, Entry, OwnerTrace, Run, Step, Value, Word } from './owner-trace.js';
import { WORDS } from './owner-trace.js';

// Questions that the rules ask of an owner's trace. Each looks only at what follows the trace's set-up.

/** How a reply, and all that is taken from it, is spelt in a value: `reply_quince` answers a request that carried that word. */
const REPLY_MARK = /reply(_[a-z]+)*/g;
const ANY_WORD = new RegExp(WORDS.join('|'), 'gi');

type Leaves = Pick<Value, 'leaves'>;

const textsOf = ({ leaves }: Leaves): string => Object.entries(leaves).flat().join(' ').toLowerCase();

/** Whether the word is in a value, itself or as the reply to it. */
export const carries = (value: Leaves, word: Word): boolean => textsOf(value).includes(word);

export const carriesItself = (value: Leaves, word: Word): boolean =>
  textsOf(value).replace(REPLY_MARK, '').includes(word);

export const carriesReplyTo = (value: Leaves, word: Word): boolean =>
  textsOf(value)
    .match(REPLY_MARK)
    ?.some((mark) => mark.includes(word)) === true;

export const isTraced = (value: Leaves): boolean => WORDS.some((word) => carries(value, word));

export const isTracedText = (text: string): boolean => text.search(ANY_WORD) >= 0;

/** A value with its words left out, so that two events give the same one if only their words differ. */
export const withoutWords = ({ leaves }: Leaves): string =>
  JSON.stringify(leaves)
    .replace(/\d+ \/\* (\w+) \*\//g, '$1')
    .replace(ANY_WORD, '*');

export const isEmptyText = (text: string | undefined): boolean =>
  /^(""|null|undefined|false|\[\]|\{\})$/.test(text ?? '');

export const entriesOf = ({ entries, start }: OwnerTrace): Entry[] =>
  entries.filter(({ step }) => step >= start);

export const callsOf = (trace: OwnerTrace, use: string): Call[] =>
  entriesOf(trace).filter((entry): entry is Call => entry.kind === 'call' && entry.use === use);

export const runsOf = (trace: OwnerTrace, use: string): Run[] =>
  entriesOf(trace).filter((entry): entry is Run => entry.kind === 'run' && entry.use === use);

export const isEffect = (entry: Entry): entry is Effect => entry.kind === 'outside' || entry.kind === 'write';

export const effectsOf = (trace: OwnerTrace): Effect[] => entriesOf(trace).filter(isEffect);

export const isFrom = ({ within }: Entry, use: string): boolean => within.some((run) => run.use === use);

/** What the use's callback did, and all that followed from that. */
export const lateEffectsOf = (trace: OwnerTrace, use: string): Effect[] =>
  effectsOf(trace).filter((effect) => isFrom(effect, use));

/** The runs that did something. One that finds a flag set and returns is as good as cancelled. */
export function workingRunsOf(trace: OwnerTrace, use: string, holder: string): Run[] {
  const effects = effectsOf(trace).filter(({ sink }) => sink.split('.').at(-1) !== holder);
  return runsOf(trace, use).filter((run) => effects.some(({ within }) => within.includes(run)));
}

/** Where a step stands among the trace's own. `nth` counts the steps of that kind from 0, after the set-up. */
export const indexOfStep = ({ steps, start }: OwnerTrace, kind: Step['do'], nth = 0): number =>
  steps.flatMap((step, index) => (index >= start && step.do === kind ? index : []))[nth] ?? steps.length;

/** What an effect goes to. For `emit('input', text)` and `setItem('draft', text)`, the first argument is part of that. */
export function targetOf({ kind, sink, value }: Effect): string {
  const [first = '', second] = Object.values(value.leaves);
  const isNamed = kind === 'outside' && second !== undefined && first.startsWith('"') && !isTracedText(first);
  return isNamed ? `${sink} ${first}` : sink;
}

export const lastTo = (trace: OwnerTrace, target: string): Effect | undefined =>
  effectsOf(trace).findLast((effect) => targetOf(effect) === target);

/** As in a report: `save("quince")` or `text = "quince"`. */
export const effectText = ({ kind, sink, value }: Effect): string =>
  kind === 'write' ? `${sink} = ${value.text}` : `${sink}(${value.text})`;

export const times = (count: number): string => ['never', 'once', 'twice'][count] ?? `${count} times`;
