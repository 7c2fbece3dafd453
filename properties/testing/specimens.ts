import { CORRECT_STYLES } from './correct-styles.js';
import { JOB_QUEUE } from './limiters.js';
import { QUICK } from './results.js';

export interface Specimen {
  readonly mistake: string;
  /** Every MUST rule that it breaks, and the SHOULD rules that name its cause. */
  readonly breaks: readonly string[];
  /** Part of the likely cause that the first of those rules must give. Empty where no play bears one out. */
  readonly cause: string;
  readonly profile?: string;
  readonly source: string;
}

/** A correct throttle with options, cancel and flush. Most specimens are this with one edit. */
export const SOUND = `export function throttle(fn, wait, { leading = true, trailing = true } = {}) {
  let readyAt = 0, timer, job, result;
  const drop = () => { clearTimeout(timer); timer = job = undefined; };
  const run = (task) => { drop(); readyAt = performance.now() + wait; result = task(); };
  const flush = () => { if (job) run(job); };
  function wrapper(...args) {
    const task = () => fn.apply(this, args);
    const isOpen = performance.now() >= readyAt;
    if (isOpen && leading) run(task);
    else if (trailing) {
      job = task;
      timer ??= setTimeout(flush, isOpen ? wait : readyAt - performance.now());
    }
    return result;
  }
  const cancel = () => { drop(); readyAt = 0; };
  return Object.assign(wrapper, { cancel, flush });
}`;

export function edited(from: string, to: string, source = SOUND): string {
  if (!source.includes(from)) throw new Error(`Not in the source: ${from}`);
  return source.replaceAll(from, to);
}

const DEBOUNCE = `export function debounce(fn, wait, { maxWait } = {}) {
  let timer, since;
  return function (...args) {
    since ??= performance.now();
    clearTimeout(timer);
    const left = since + (maxWait ?? Infinity) - performance.now();
    timer = setTimeout(() => { since = undefined; fn.apply(this, args); }, Math.min(wait, left));
  };
}`;

const WITH_OPTIONS = '{ leading = true, trailing = true } = {}) {';

/** A correct debounce whose callers await the result. */
export const PROMISING = `export function debounce(fn, wait) {
  let timer, job, waiting = [];
  const flush = () => {
    const [task, callers] = [job, waiting];
    clearTimeout(timer); job = undefined; waiting = [];
    const outcome = task && (async () => task())();
    for (const resolve of callers) resolve(outcome);
  };
  return Object.assign(function (...args) {
    job = () => fn.apply(this, args);
    clearTimeout(timer);
    timer = setTimeout(flush, wait);
    return new Promise((resolve) => waiting.push(resolve));
  }, { flush });
}`;

/** A correct hook. */
export const HOOK = `import { useCallback, useEffect, useRef } from 'react';
export function useDebounced(fn, wait) {
  const latest = useRef(fn), timer = useRef();
  useEffect(() => { latest.current = fn; });
  useEffect(() => () => clearTimeout(timer.current), []);
  return useCallback((...args) => {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => latest.current(...args), wait);
  }, [wait]);
}`;

/** A correct hook that delays a value. */
export const VALUE_HOOK = `import { useEffect, useState } from 'react';
export function useDebouncedValue(value, wait) {
  const [shown, setShown] = useState(() => value);
  useEffect(() => {
    const timer = setTimeout(() => setShown(() => value), wait);
    return () => clearTimeout(timer);
  }, [value, wait]);
  return shown;
}`;

const FLAG = CORRECT_STYLES.flag;

export const SPECIMENS: readonly Specimen[] = [
  {
    mistake: 'a debounce under the name throttle',
    breaks: ['progress'],
    cause: 'This is a debounce',
    source: edited('function debounce', 'function throttle', DEBOUNCE),
  },
  {
    mistake: 'arguments dropped',
    breaks: ['arguments'],
    cause: 'arguments are dropped',
    source: edited('fn.apply(this, args)', 'fn.call(this)'),
  },
  {
    mistake: 'arguments passed as one array',
    breaks: ['arguments'],
    cause: 'as one array',
    source: edited('fn.apply', 'fn.call'),
  },
  {
    mistake: 'this dropped by apply(null)',
    breaks: ['this'],
    cause: 'apply(null',
    source: edited('apply(this', 'apply(null'),
  },
  {
    mistake: 'this dropped by an arrow function',
    breaks: ['this'],
    cause: 'arrow function',
    source: edited('function (...args) {', '(...args) => {', FLAG),
  },
  {
    mistake: "the window's first arguments",
    breaks: ['trailing-edge'],
    cause: 'first arguments',
    source: edited('job = task', 'job ??= task'),
  },
  {
    mistake: 'a lone call is stored as well as run',
    breaks: ['causality'],
    cause: 'always happens',
    source: edited('else if (trailing)', 'if (trailing)'),
  },
  {
    mistake: 'the trailing run always happens, and opens no window',
    breaks: ['causality', 'spacing'],
    cause: 'always happens',
    source: `export function throttle(fn, wait) {
      let timer, job;
      return function (...args) {
        job = () => fn.apply(this, args);
        if (timer) return;
        timer = setTimeout(() => { timer = null; job(); }, wait);
        job();
      };
    }`,
  },
  {
    mistake: "a whole wait from the last call, and the call's time as the last run",
    breaks: ['spacing', 'latency'],
    cause: "records its call's time",
    source: `export function throttle(fn, wait) {
      let last = 0, timer;
      return function (...args) {
        const now = Date.now();
        const run = () => { last = now; fn.apply(this, args); };
        clearTimeout(timer);
        if (now - last >= wait) run();
        else timer = setTimeout(run, wait);
      };
    }`,
  },
  {
    mistake: 'a leading run leaves an older timer alive',
    breaks: ['causality'],
    cause: 'older trailing timer alive',
    source: `export function throttle(fn, wait) {
      let last = 0, timer;
      return function (...args) {
        const run = () => { last = Date.now(); fn.apply(this, args); };
        if (Date.now() - last >= wait) return run();
        clearTimeout(timer);
        timer = setTimeout(run, wait);
      };
    }`,
  },
  {
    mistake: 'the gate closes after the callback',
    breaks: ['reentrancy', 'exceptions'],
    cause: 'only after the callback returns',
    source: edited(
      'readyAt = performance.now() + wait; result = task();',
      'result = task(); readyAt = performance.now() + wait;',
    ),
  },
  {
    mistake: 'an interval that never stops',
    breaks: ['timer-leak'],
    cause: 'never stops',
    source: `export function throttle(fn, wait) {
      let job, ticker;
      return function (...args) {
        job = () => fn.apply(this, args);
        ticker ??= setInterval(() => { const now = job; job = null; now?.(); }, wait);
      };
    }`,
  },
  {
    mistake: 'state shared between wrappers',
    breaks: ['isolation'],
    cause: 'shared between wrappers',
    source: `let open = true;\n${edited('let open = true;', '', FLAG)}`,
  },
  {
    mistake: 'creation counted as an invocation',
    breaks: ['leading-edge'],
    cause: 'Creation is counted',
    source: edited('let readyAt = 0', 'let readyAt = performance.now() + wait'),
  },
  {
    mistake: 'the last run is never recorded',
    breaks: ['spacing'],
    cause: 'not recorded',
    source:
      'export const throttle = (fn, wait) => function (...args) { if (Date.now() - 0 >= wait) fn.apply(this, args); };',
  },
  {
    mistake: 'cancel keeps the pending call',
    breaks: ['cancel'],
    cause: 'clears the wrong timer',
    source: edited('drop(); readyAt = 0;', 'readyAt = 0;'),
  },
  {
    mistake: 'cancel jams the timer',
    breaks: ['trailing-edge'],
    cause: '`cancel` resets only part',
    source: edited('drop(); readyAt = 0;', 'clearTimeout(timer); job = undefined;'),
  },
  {
    mistake: 'flush leaves the call pending',
    breaks: ['flush'],
    cause: 'leaves the timer',
    source: edited('{ cancel, flush }', '{ cancel, flush: () => { if (job) result = job(); } }'),
  },
  {
    mistake: 'flush throws with nothing pending',
    breaks: ['flush'],
    cause: '',
    source: edited('if (job) run(job);', 'run(job);'),
  },
  {
    mistake: 'the trailing result is not kept',
    breaks: ['return-value'],
    cause: 'does not store its result',
    source: edited('if (job) run(job);', 'const old = result; if (job) run(job); result = old;'),
  },
  { mistake: 'a flag at wait 0', breaks: ['zero-wait', 'late-timers'], cause: 'zero timer', source: FLAG },
  {
    mistake: 'both edges off still runs',
    breaks: ['no-edges'],
    cause: 'without looking',
    source: edited('else if (trailing)', 'else if (trailing || !leading)'),
  },
  {
    mistake: 'the wall clock is trusted',
    breaks: ['clock-jump'],
    cause: 'read from `Date`',
    source: edited('performance.now', 'Date.now'),
  },
  {
    mistake: 'an overdue timer survives a leading run',
    breaks: ['late-timers'],
    cause: 'punctual',
    source: edited(
      'if (isOpen && leading) run(task);',
      'if (isOpen && leading) { readyAt = performance.now() + wait; result = task(); }',
    ),
  },
  {
    mistake: 'a debounce that does not restart',
    breaks: ['quiet-period'],
    cause: 'does not restart',
    source: edited('clearTimeout(timer);', '', edited('(maxWait ?? Infinity)', 'Infinity', DEBOUNCE)),
  },
  {
    mistake: 'maxWait that is too long',
    breaks: ['max-wait'],
    cause: '',
    source: edited('(maxWait ?? Infinity)', '2 * (maxWait ?? Infinity)', DEBOUNCE),
  },
  {
    mistake: 'a quota that is one too large',
    breaks: ['quota'],
    cause: '`<=`',
    profile: 'quota',
    source: `export function throttle(fn, limit, time) {
      let start = -Infinity, used = 0;
      return function (...args) {
        if (Date.now() - start >= time) { start = Date.now(); used = 0; }
        if (used++ <= limit) fn.apply(this, args);
      };
    }`,
  },
  {
    mistake: 'a queue that is a stack',
    breaks: ['queue-order'],
    cause: 'wrong end',
    profile: 'queue',
    source: `export function throttle(fn, wait) {
      const jobs = [];
      let busy = false;
      const next = () => { const job = jobs.pop(); busy = !!job; if (job) { setTimeout(next, wait); job(); } };
      return function (...args) { jobs.push(() => fn.apply(this, args)); if (!busy) next(); };
    }`,
  },
  {
    mistake: 'a concurrency that is one too large',
    breaks: ['concurrency'],
    cause: '`<=`',
    source: edited('#running < concurrency', '#running <= concurrency', JOB_QUEUE),
  },
  {
    mistake: 'a queue that does not start again when it is resumed',
    breaks: ['pause'],
    cause: 'Resuming does not start',
    source: edited('#isPaused = false; this.#next();', '#isPaused = false;', JOB_QUEUE),
  },
  {
    mistake: 'new settings that do not reach the limit',
    breaks: ['changed-limit'],
    cause: 'does not reach',
    source: edited(
      'Object.assign(this.options, options);',
      'this.options.interval = options.interval;',
      JOB_QUEUE,
    ),
  },
  {
    mistake: 'frames counted from the call',
    breaks: ['frame-alignment'],
    cause: 'from the call',
    profile: 'frame-aligned',
    source: edited('leading = true', 'leading = false'),
  },
  {
    mistake: "the fallback's result is lost",
    breaks: ['fallback'],
    cause: 'lacks `return',
    profile: 'fallback',
    source: edited(
      'if (!open) return;',
      'if (!open) return void fallback.apply(this, args);',
      edited('(fn, wait)', '(fn, wait, fallback)', FLAG),
    ),
  },
  {
    mistake: 'an exclusive boundary where the profile promises an inclusive one',
    breaks: ['profile'],
    cause: 'another choice',
    profile: 'leading-only',
    source: edited('trailing = true', 'trailing = false', edited('>= readyAt', '> readyAt || wait === 0')),
  },
  {
    mistake: 'an edge that is switched off by naming it',
    breaks: ['leading-edge'],
    cause: 'an option is misread',
    source: edited(WITH_OPTIONS, "o = {}) { const leading = !('leading' in o), { trailing = true } = o;"),
  },
  {
    mistake: 'a waiting call known by its arguments',
    breaks: ['trailing-edge'],
    cause: 'arguments themselves',
    source: edited('job = task;', 'if (args.length > 0) job = task;'),
  },
  {
    mistake: 'a burst that fills a counter',
    breaks: ['trailing-edge'],
    cause: 'counts them',
    source: edited(
      'job = task;',
      'if (++queued < 200) job = task;',
      edited('const drop = () => {', 'let queued = 0; const drop = () => { queued = 0;'),
    ),
  },
  {
    mistake: 'a wait in 16 bits',
    breaks: ['spacing'],
    cause: 'long wait',
    source: edited('let open', 'wait &= 0xffff; let open', FLAG),
  },
  {
    mistake: 'state on the options object',
    breaks: ['isolation'],
    cause: 'options object',
    source: edited(
      'readyAt',
      'o.readyAt',
      edited(
        `${WITH_OPTIONS}\n  let readyAt = 0,`,
        'o = {}) { const { leading = true, trailing = true } = o; readyAt = 0; let',
      ),
    ),
  },
  {
    mistake: 'a signal that nothing listens to',
    breaks: ['cancel'],
    cause: 'nothing listens',
    source: edited(
      'const task =',
      'if (signal?.aborted) return result; const task =',
      edited('trailing = true }', 'trailing = true, signal }'),
    ),
  },
  {
    mistake: 'a cleared timer that is refreshed',
    breaks: ['trailing-edge'],
    cause: '',
    source:
      'export function debounce(fn, wait) { let timer, job; return function (...args) { job = () => fn.apply(this, args); clearTimeout(timer); timer = timer?.refresh() ?? setTimeout(() => job(), wait); }; }',
  },
  {
    mistake: 'defaults merged by a spread',
    breaks: ['option-values'],
    cause: 'spread',
    source: edited(
      WITH_OPTIONS,
      'o) { const { leading, trailing } = { leading: true, trailing: true, ...o };',
    ),
  },
  {
    mistake: 'pending that tells of the window',
    breaks: ['pending'],
    cause: 'window is open',
    source: edited(
      '{ cancel, flush }',
      '{ cancel, flush, pending: () => !!job || performance.now() < readyAt }',
    ),
  },
  {
    mistake: 'the last call is kept',
    breaks: ['retention'],
    cause: 'not cleared',
    source: edited('const isOpen', 'wrapper.last = args; const isOpen'),
  },
  {
    mistake: 'a falsy reason that is taken for none',
    breaks: ['promise-result'],
    cause: 'falsy reason',
    source: edited('task())()', 'task())().catch((error) => { if (error) throw error; })', PROMISING),
  },
  {
    mistake: 'a superseded promise that hangs',
    breaks: ['promise-settles'],
    cause: 'earlier call',
    source: edited('waiting.push(resolve)', '{ waiting = [resolve]; }', PROMISING),
  },
  {
    mistake: 'calls dropped while the callback runs',
    breaks: ['in-flight'],
    cause: 'is dropped',
    source:
      'export function debounce(fn, wait) { let timer, busy; return function (...args) { clearTimeout(timer); timer = setTimeout(async () => { if (busy) return; busy = true; try { await fn.apply(this, args); } finally { busy = false; } }, wait); }; }',
  },
  {
    mistake: 'a cleanup on every render',
    breaks: ['rerender'],
    cause: 'dependency list',
    source: edited('clearTimeout(timer.current), []', 'clearTimeout(timer.current)', HOOK),
  },
  {
    mistake: 'a flag that only the cleanup sets',
    breaks: ['strict-mode'],
    cause: 'cleanup leaves',
    source: edited(
      '() => clearTimeout(timer.current), []',
      '() => { timer.isGone = true; }, []',
      edited(
        '() => latest.current(...args)',
        '() => timer.isGone || latest.current(...args)',
        edited('timer = useRef()', 'timer = useRef({}).current', HOOK),
      ),
    ),
  },
  {
    mistake: 'the first callback for ever',
    breaks: ['latest-callback'],
    cause: 'from a ref',
    source: edited('useEffect(() => { latest.current = fn; });', '', HOOK),
  },
  {
    mistake: 'a value that is taken back leaves its timer',
    breaks: ['final-value'],
    cause: 'equals the current one',
    source: `import { useEffect, useRef, useState } from 'react';
    export function useDebouncedValue(value, wait) {
      const [shown, setShown] = useState(() => value), timer = useRef();
      useEffect(() => {
        if (value === shown) return;
        clearTimeout(timer.current);
        timer.current = setTimeout(() => setShown(() => value), wait);
      }, [value]);
      return shown;
    }`,
  },
  {
    mistake: 'a wrapper that an effect puts into state',
    breaks: ['mount-call'],
    cause: 'first render returns',
    source: `${edited('export function useDebounced', "import { useState } from 'react';\nfunction useLimited", HOOK)}
export function useDebounced(fn, wait) {
  const limited = useLimited(fn, wait);
  const [wrapper, setWrapper] = useState(() => () => void Date.now());
  useEffect(() => setWrapper(() => limited), [limited]);
  return wrapper;
}`,
  },
  {
    mistake: 'a new wait clears the timer, and not its ref',
    breaks: ['changed-wait'],
    cause: 'leaves the ref',
    source: `import { useCallback, useEffect, useRef } from 'react';
export function useThrottled(fn, wait) {
  const state = useRef({}).current;
  useEffect(() => { state.fn = fn; });
  useEffect(() => () => clearTimeout(state.timer), [wait]);
  useEffect(() => () => { state.timer = undefined; }, []);
  return useCallback((...args) => {
    state.args = args;
    state.timer ??= setTimeout(() => { state.timer = undefined; state.fn(...state.args); }, wait);
  }, [wait]);
}`,
  },
  {
    mistake: 'no cleanup',
    breaks: ['unmount'],
    cause: 'cleans up',
    source: edited('useEffect(() => () => clearTimeout(timer.current), []);', '', HOOK),
  },
];

/** The smallest search that reaches a specimen's mistake. */
export function searchFor({ mistake, breaks, profile }: Specimen): typeof QUICK & { profile?: string } {
  const isBrief = !breaks.includes('retention') && !/counter|16 bits/.test(mistake);
  const conditions = breaks.some((rule) => ['late-timers', 'reentrancy', 'clock-jump'].includes(rule))
    ? 3
    : 2;
  return { ...QUICK, profile, bounds: { ...QUICK.bounds, isBrief, conditions } };
}
