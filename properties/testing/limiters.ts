// Correct limiters, one for each way to count and to be called. Tests make faulty ones out of them.

const SLEEP = 'const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));\n';

/** Starts jobs in order, in a sliding window, with every method that a job queue may have. */
export const JOB_QUEUE = `export class JobQueue {
  #jobs = []; #started = 0; #running = 0; #isPaused = false;
  constructor(options) { this.options = { maxJobs: Infinity, interval: 0, concurrency: Infinity, ...options }; }
  add(job) { return new Promise((resolve, reject) => { this.#jobs.push({ job, resolve, reject }); this.#next(); }); }
  rename(id) { throw new Error('no job ' + id); }
  pause() { this.#isPaused = true; }
  resume() { this.#isPaused = false; this.#next(); }
  clear() { for (const { reject } of this.#jobs.splice(0)) reject(new Error('cleared')); }
  setOptions(options) { Object.assign(this.options, options); this.#next(); }
  #next() {
    const { maxJobs, interval, concurrency } = this.options;
    while (!this.#isPaused && this.#jobs.length > 0 && this.#started < maxJobs && this.#running < concurrency) {
      const { job, resolve, reject } = this.#jobs.shift();
      this.#started++; this.#running++;
      setTimeout(() => { this.#started--; this.#next(); }, interval);
      (async () => job())().then(resolve, reject).finally(() => { this.#running--; this.#next(); });
    }
  }
}`;

export const BUCKET = `export class TokenBucket {
  constructor(capacity, refillRate) { Object.assign(this, { capacity, refillRate, tokens: capacity, at: performance.now() }); }
  take(count = 1) {
    const now = performance.now();
    this.tokens = Math.min(this.capacity, this.tokens + ((now - this.at) * this.refillRate) / 1000);
    this.at = now;
    if (this.tokens < count - 1e-9) return false;
    this.tokens -= count;
    return true;
  }
}`;

/** Each caller sleeps until there may be room, and then asks again. */
export const WAITING_GATE = `${SLEEP}export class RateLimiter {
  times = [];
  constructor(maxCalls, windowMs) { Object.assign(this, { maxCalls, windowMs }); }
  async acquire() {
    const left = () => (this.times.at(-this.maxCalls) ?? -Infinity) + this.windowMs - performance.now();
    while (left() > 0) await sleep(left());
    this.times = [...this.times, performance.now()].slice(-this.maxCalls);
  }
}`;

export const MIDDLEWARE = `export function rateLimit({ max, windowMs }) {
  const windows = new Map();
  return (req, res, next) => {
    const key = req.ip, now = performance.now();
    if (!(now < windows.get(key)?.end)) windows.set(key, { end: now + windowMs, used: 0 });
    if (++windows.get(key).used > max) return res.status(429).json({});
    next();
  };
}`;

export const BATCHES = `export function rateLimit(maxPerBatch, interval) {
  const jobs = [];
  let timer;
  const batch = () => { const due = jobs.splice(0, maxPerBatch); timer = jobs.length > 0 ? setTimeout(batch, interval) : undefined; for (const job of due) job(); };
  return (job) => { jobs.push(job); timer ??= setTimeout(batch, interval); };
}`;
