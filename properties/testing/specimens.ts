import { CORRECT_STYLES } from './correct-styles.js';

export interface Specimen {
  readonly mistake: string;
  /** Every MUST rule that it breaks, and the SHOULD rules that name its cause. */
  readonly breaks: readonly string[];
  /** Part of the likely cause that the first of those rules must give. */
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
    cause: 'No timer is set',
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
    cause: 'after they were cleared',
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
    cause: 'maxWait',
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
];
