/** Correct implementations in different styles, as source text: each is loaded as a user's file is. */
export const CORRECT_STYLES = {
  flag: `export function throttle(fn, wait) {
    let open = true;
    return function (...args) {
      if (!open) return;
      open = false;
      setTimeout(() => { open = true; }, wait);
      fn.apply(this, args);
    };
  }`,
  timestamp: `export function throttle(fn, wait) {
    let last = 0;
    return function (...args) {
      const now = +new Date();
      if (now - last < wait) return undefined;
      last = now;
      return fn.apply(this, args);
    };
  }`,
  'exclusive boundary': `export function throttle(fn, wait) {
    let last = -Infinity;
    return function (...args) {
      if (performance.now() - last > wait) { last = performance.now(); fn.apply(this, args); }
    };
  }`,
  'interval that stops when idle': `export function throttle(fn, wait) {
    let ticker, next;
    const tick = () => {
      const job = next;
      next = undefined;
      if (job) job();
      else { clearInterval(ticker); ticker = undefined; }
    };
    return function (...args) {
      if (ticker) next = () => fn.apply(this, args);
      else { ticker = setInterval(tick, wait); fn.apply(this, args); }
    };
  }`,
  'recursive timer': `export function throttle(fn, wait) {
    let cooling = false, saved = null;
    return function wrapper(...args) {
      if (cooling) { saved = [this, args]; return; }
      cooling = true;
      setTimeout(() => {
        cooling = false;
        if (saved) { const [self, rest] = saved; saved = null; wrapper.apply(self, rest); }
      }, wait);
      fn.apply(this, args);
    };
  }`,
  'remaining time': `export function throttle(fn, wait) {
    let readyAt = 0, timer;
    return function (...args) {
      const run = () => { readyAt = Date.now() + wait; fn.apply(this, args); };
      clearTimeout(timer);
      if (Date.now() >= readyAt) run();
      else timer = setTimeout(run, readyAt - Date.now());
    };
  }`,
  'timer 1 ms late': `export function throttle(fn, wait) {
    let last = 0, timer;
    return function (...args) {
      const run = () => { last = Date.now(); fn.apply(this, args); };
      clearTimeout(timer);
      if (Date.now() - last > wait) run();
      else timer = setTimeout(run, last + wait - Date.now() + 1);
    };
  }`,
  'leading call on a zero timer': `export function throttle(fn, wait) {
    let last = 0, timer = null, job;
    const wrapper = function (...args) {
      job = () => fn.apply(this, args);
      timer ??= setTimeout(() => { timer = null; last = Date.now(); job(); }, Math.max(0, last + wait - Date.now()));
    };
    wrapper.cancel = () => { clearTimeout(timer); timer = null; };
    wrapper.flush = () => { if (timer) { wrapper.cancel(); last = Date.now(); job(); } };
    return wrapper;
  }`,
  'leading call in a microtask': `export function throttle(fn, wait) {
    let last = 0;
    return function (...args) {
      if (Date.now() - last < wait) return;
      last = Date.now();
      queueMicrotask(() => fn.apply(this, args));
    };
  }`,
  'leading call on nextTick': `export function throttle(fn, wait) {
    let last = 0;
    return function (...args) {
      if (Date.now() - last < wait) return;
      last = Date.now();
      process.nextTick(() => fn.apply(this, args));
    };
  }`,
  'async loop': `const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  export function throttle(fn, wait) {
    let job, busy = false;
    return async function (...args) {
      job = () => fn.apply(this, args);
      if (busy) return;
      busy = true;
      try {
        while (job) { const now = job; job = null; await now(); await sleep(wait); }
      } finally { busy = false; }
    };
  }`,
  'promise that rejects dropped calls': `import { setTimeout as sleep } from 'node:timers/promises';
  export function throttle(fn, wait) {
    let gate = null;
    return function (...args) {
      if (gate) return Promise.reject(new Error('throttled'));
      gate = sleep(wait).then(() => { gate = null; });
      return Promise.resolve(fn.apply(this, args));
    };
  }`,
  'trailing only': `export function throttle(fn, wait) {
    let job = null;
    return function (...args) {
      if (!job) setTimeout(() => { const now = job; job = null; now(); }, wait);
      job = () => fn.apply(this, args);
    };
  }`,
  'hrtime and node:timers': `import { setTimeout, clearTimeout } from 'node:timers';
  const now = () => Number(process.hrtime.bigint()) / 1e6;
  export function throttle(fn, wait) {
    let last = -Infinity, timer;
    return function (...args) {
      const run = () => { last = now(); fn.apply(this, args); };
      clearTimeout(timer);
      if (now() - last >= wait) run();
      else timer = setTimeout(run, wait - (now() - last)).unref();
    };
  }`,
  'hrtime tuples': `export function throttle(fn, wait) {
    let last;
    return function (...args) {
      const [seconds, nanos] = last ? process.hrtime(last) : [Infinity, 0];
      if (seconds * 1e3 + nanos / 1e6 < wait) return;
      last = process.hrtime();
      fn.apply(this, args);
    };
  }`,
  'browser globals and numeric ids': `export function throttle(fn, wait) {
    let id, job;
    const end = () => { id = undefined; if (job) start(); };
    const start = () => { const now = job; job = null; id = window.setTimeout(end, wait); now(); };
    const wrapper = function (...args) {
      job = () => fn.apply(this, args);
      if (typeof id !== 'number') start();
    };
    wrapper.cancel = () => { self.clearTimeout(id); id = job = undefined; };
    return wrapper;
  }`,
  'time captured at import': `const { now } = Date;
  const later = setTimeout, stop = clearTimeout;
  export function throttle(fn, wait) {
    let last = 0, timer;
    return function (...args) {
      const run = () => { last = now(); fn.apply(this, args); };
      stop(timer);
      if (now() - last >= wait) run();
      else timer = later(run, last + wait - now());
    };
  }`,
  'polls animation frames': `export function throttle(fn, wait) {
    let last = -Infinity, job = null;
    const poll = (time) => {
      if (time - last < wait) return void requestAnimationFrame(poll);
      const now = job;
      job = null; last = time; now();
    };
    return function (...args) {
      if (!job) requestAnimationFrame(poll);
      job = () => fn.apply(this, args);
    };
  }`,
  'once per animation frame': `export function throttle(fn) {
    let frame = 0, job;
    const wrapper = function (...args) {
      job = () => fn.apply(this, args);
      frame ||= requestAnimationFrame(() => { frame = 0; job(); });
    };
    wrapper.cancel = () => { cancelAnimationFrame(frame); frame = 0; };
    return wrapper;
  }`,
  'class with a refreshed timer': `class Gate {
    #timer; #job; #closed = false;
    constructor(wait) { this.wait = wait; }
    offer(job) { this.#job = job; if (!this.#closed) this.#run(); }
    #run() {
      const job = this.#job;
      this.#job = undefined;
      this.#closed = job !== undefined;
      if (!job) return;
      this.#timer = this.#timer ? this.#timer.refresh() : setTimeout(() => this.#run(), this.wait);
      job();
    }
  }
  export function throttle(fn, wait) {
    const gate = new Gate(wait);
    return function (...args) { gate.offer(() => fn.apply(this, args)); };
  }`,
  'state per receiver': `export function throttle(fn, wait) {
    const lastRuns = new WeakMap();
    return function (...args) {
      if (Date.now() - (lastRuns.get(this) ?? 0) < wait) return;
      lastRuns.set(this, Date.now());
      fn.apply(this, args);
    };
  }`,
  'one ticker for the module': `const due = new Set();
  setInterval(() => { for (const entry of due) if (Date.now() >= entry.at) { due.delete(entry); entry.run(); } }, 1);
  export function throttle(fn, wait) {
    let open = true;
    return function (...args) {
      if (!open) return;
      open = false;
      due.add({ at: Date.now() + wait, run: () => { open = true; } });
      fn.apply(this, args);
    };
  }`,
  queue: `export function throttle(fn, wait) {
    let turn = 0;
    return function (...args) {
      turn = Math.max(turn + wait, Date.now());
      setTimeout(() => fn.apply(this, args), turn - Date.now());
    };
  }`,
  'debounce with a reset timer': `export function debounce(fn, wait, immediate) {
    let timer;
    return function (...args) {
      const isFirst = !timer;
      clearTimeout(timer);
      timer = setTimeout(() => { timer = null; if (!immediate) fn.apply(this, args); }, wait);
      if (immediate && isFirst) fn.apply(this, args);
    };
  }`,
  'debounce with two timers': `export function debounce(fn, wait, { maxWait } = {}) {
    let quiet, limit, job;
    const cancel = () => { clearTimeout(quiet); clearTimeout(limit); quiet = limit = job = undefined; };
    const flush = () => { const now = job; cancel(); now?.(); };
    return Object.assign(function (...args) {
      job = () => fn.apply(this, args);
      clearTimeout(quiet);
      quiet = setTimeout(flush, wait);
      if (maxWait !== undefined) limit ??= setTimeout(flush, maxWait);
    }, { cancel, flush });
  }`,
};
