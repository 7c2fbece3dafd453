import type { Step } from '../owner-trace.js';
import { callsOf, isFrom, runsOf } from '../traces.js';
import { FIRST, fire, type Trial } from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';

const WAITS_WATCHED = 10;

function keepsRunning(trial: Trial, before: readonly Step[]): RunViolation | undefined {
  const { id } = trial.use;
  const ms = WAITS_WATCHED * trial.wait;
  const trace = trial.play([...before, { do: 'wait', ms }]);
  // A poll calls itself. Here it is an effect or a watcher that answers each run with a call.
  const echoes = callsOf(trace, id).filter((call) => call.caller === 'effect' && isFrom(call, id));
  const runs = runsOf(trace, id).length;
  if (Math.min(echoes.length, runs) < WAITS_WATCHED - 2) return undefined;
  return {
    trace,
    sentence: `With no further input the callback runs ${runs} times in ${ms} ms, and goes on: each run changes state, and an effect then calls the wrapper again.`,
    wayOut: 'Let the effect depend only on what should set it off, and not on what the callback changes.',
  };
}

export const neverRests: UseRule = {
  id: 'never-rests',
  level: 'SHOULD',
  promise: 'With no input, the runs come to an end.',
  why: 'An effect that runs after each render calls the wrapper, and the run causes a render. The wait hides the loop from the framework, which would otherwise stop it.',
  tolerates:
    'A poll, whose callback makes the next call itself, and an inline timer that counts or animates.',
  example: {
    file: 'Battery.jsx',
    wrong: `import { useEffect, useMemo, useState } from 'react';
import debounce from 'lodash/debounce.js';
export function Battery({ read }) {
  const [state, setState] = useState({});
  const refresh = useMemo(() => debounce(() => setState({ level: read() }), 200), [read]);
  useEffect(() => { refresh(); return refresh.cancel; });
  return <p>{state.level}</p>;
}`,
    right: `import { useEffect, useMemo, useState } from 'react';
import debounce from 'lodash/debounce.js';
export function Battery({ read }) {
  const [state, setState] = useState({});
  const refresh = useMemo(() => debounce(() => setState({ level: read() }), 200), [read]);
  useEffect(() => { refresh(); return refresh.cancel; }, [refresh]);
  return <p>{state.level}</p>;
}`,
  },
  run(trial) {
    if (trial.use.inline) return undefined;
    const [trigger] = trial.triggers;
    return keepsRunning(trial, []) ?? (trigger && keepsRunning(trial, [fire(trigger, FIRST)]));
  },
};
