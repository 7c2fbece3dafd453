import { COUNTING_METHOD } from '../../../../source/signature/limiter-names.js';
import { orUndefined } from '../../../../spec/errors.js';
import { invoke } from '../../../adapter.js';
import { clock } from '../../../hosts/clock.js';
import { type Convention, hasRole } from '../../convention/convention.js';
import { methodNames } from '../../convention/members.js';
import type { ConventionProber } from '../../convention-prober.js';
import { attempt } from '../../probes.js';
import { overload } from './proof.js';

// A gate's answers are read from what it tells the first and the last caller of a burst that is too large.

interface Answer {
  value?: unknown;
  state: 'pending' | 'given' | 'failed';
  isAwaited: boolean;
  /** When it came. */
  at: number;
}

function answersTo(prober: ConventionProber, gate: Convention): [first?: Answer, last?: Answer] {
  const answers: Answer[] = [];
  const listening = prober
    .player({ ...gate, form: 'function', isByCallback: false })
    .withWrapper((wrapper) => () => {
      const answer: Answer = { state: 'pending', isAwaited: false, at: Number.POSITIVE_INFINITY };
      const note = (state: Answer['state']) => (value: unknown) =>
        void Object.assign(answer, { state, value, at: clock.now });
      answers.push(answer);
      try {
        const value = invoke(wrapper, undefined, []);
        answer.isAwaited = value instanceof Promise;
        if (value instanceof Promise) value.then(note('given'), note('failed'));
        else note('given')(value);
      } catch (error) {
        note('failed')(error);
      }
    });
  if (attempt(listening, overload(gate)).refusal !== undefined) return [];
  return [answers[0], answers.at(-1)];
}

const flagsOf = (value: unknown): string[] =>
  Object.entries(Object(value)).flatMap(([name, each]) =>
    typeof each === 'boolean' && /^\w+$/.test(name) ? name : [],
  );

/** The test under which `passing` passes. Undefined if it is the usual one. */
function testFor({ value, isAwaited }: Answer, flag: string | undefined): string | undefined {
  if (flag !== undefined) return `${Reflect.get(Object(value), flag) ? '' : '!'}answer.${flag}`;
  return value === true || (isAwaited && value) ? undefined : value ? 'answer' : '!answer';
}

/** The gate, once for each way in which it may tell a caller to go on. None if it tells all callers the same. */
export function withAnswers(prober: ConventionProber, gate: Convention): Convention[] {
  if (gate.form !== 'gate' || hasRole(gate, 'next')) return [gate];
  const [first, last] = answersTo(prober, gate);
  if (first?.state !== 'given' || !last) return [];
  const passingIf = (passesIf: string | undefined): Convention => ({
    ...gate,
    ...(passesIf && { passesIf }),
  });
  const isHeldBack = last.state !== 'given' || last.at > first.at;
  if (isHeldBack) return [passingIf(first.isAwaited && first.value !== false ? undefined : 'returned')];
  const flagIn = ({ value }: Answer, flag: string): boolean =>
    Boolean(orUndefined(() => Reflect.get(Object(value), flag)));
  const flag = [...flagsOf(first.value), ...flagsOf(last.value)].find(
    (name) => flagIn(first, name) !== flagIn(last, name),
  );
  if (flag !== undefined && first.value) return [passingIf(testFor(first, flag))];
  if (Boolean(first.value) !== Boolean(last.value))
    return [passingIf(first.value && last.value !== false ? 'answer' : testFor(first, undefined))];
  // As in `if (limiter.canMakeRequest()) limiter.recordRequest()`.
  const isVerdict = typeof first.value === 'boolean' || flagsOf(first.value).length > 0;
  if (!isVerdict && !first.isAwaited) return [];
  const looking = passingIf(isVerdict ? testFor(first, flagsOf(first.value)[0]) : undefined);
  return methodNames(prober.peek(gate).made)
    .filter((name) => COUNTING_METHOD.test(name) && name !== gate.members.main)
    .map((count) => ({ ...looking, members: { ...gate.members, count } }));
}
