/**
 * The part of every standalone test that plays a schedule. It is a second, much smaller player, so that the
 * test needs nothing but Node. standalone.test.ts holds it to the same traces as the real one.
 */
export const PLAYER_SOURCE = `/** Plays the events on a virtual clock. Each call passes its number and gets its own \`this\`. */
async function play() {
  const seen = { calls: [], runs: [], fallbacks: [], returned: {}, errors: [], timersAfterCancel: 0, timersLeft: 0 };
  const set = new Map();
  const undo = [];
  let now = 0;
  let wallClock = 1_772_400_000_000;
  let lastId = 0;
  let zeroDelays = 0;

  const setTimer = (repeats) => (run, delay, ...args) => {
    const id = ++lastId;
    const ms = delay >= 0.5 ? Math.round(delay) : Number(++zeroDelays > 100);
    const arm = () => set.set(id, { at: now + ms, every: repeats && Math.max(1, ms), run: () => run(...args) });
    const handle = { ref: () => handle, unref: () => handle, refresh: () => arm() && handle, [Symbol.toPrimitive]: () => id };
    arm();
    return handle;
  };
  const clear = (handle) => void set.delete(Number(handle));
  const fakes = { setTimeout: setTimer(false), setInterval: setTimer(true), clearTimeout: clear, clearInterval: clear };
  const realSetImmediate = setImmediate;
  const microtasks = () => new Promise((resolve) => realSetImmediate(resolve));
  const replace = (owner, values) => {
    for (const [name, value] of Object.entries(values)) {
      const before = Object.getOwnPropertyDescriptor(owner, name);
      Object.defineProperty(owner, name, { value, configurable: true, writable: true });
      undo.push(() => (before ? Object.defineProperty(owner, name, before) : delete owner[name]));
    }
  };
  const uptime = () => 8_400_000 + now;
  const hrtime = ([seconds, nanos] = [0, 0]) => {
    const ms = uptime() - seconds * 1000 - nanos / 1e6;
    return [Math.floor(ms / 1000), (ms % 1000) * 1e6];
  };
  replace(timers, fakes);
  replace(timers.promises, { setTimeout: (ms, value) => new Promise((done) => fakes.setTimeout(done, ms, value)) });
  replace(performance, { now: uptime });
  replace(process, { hrtime: Object.assign(hrtime, { bigint: () => BigInt(uptime()) * 1_000_000n }) });
  replace(globalThis, {
    ...fakes,
    window: globalThis,
    self: globalThis,
    addEventListener() {},
    setImmediate: (run, ...args) => fakes.setTimeout(run, 0, ...args),
    clearImmediate: clear,
    requestAnimationFrame: (run) => Number(fakes.setTimeout(() => run(uptime()), 16 - (now % 16))),
    cancelAnimationFrame: clear,
    Date: class extends Date {
      static now = () => wallClock + now;
      constructor(...args) {
        super(...(args.length > 0 ? args : [wallClock + now]));
      }
    },
  });
  syncBuiltinESMExports();

  const planned = new Error('thrown by the callback on purpose');
  const noteError = (error) => error !== planned && seen.errors.push(String(error));
  const runnersListeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', noteError);
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      noteError(error);
    }
  };
  async function runTimers(until) {
    for (await microtasks(); ; await microtasks()) {
      const [id, timer] = [...set].sort(([, one], [, other]) => one.at - other.at)[0] ?? [];
      if (!timer || timer.at > until) return;
      now = Math.max(now, timer.at);
      set.delete(id);
      if (timer.every) set.set(id, { ...timer, at: now + timer.every });
      attempt(timer.run);
    }
  }

  try {
    const target = await loadTarget();
    const wrappers = {};
    const receivers = [];
    const scripts = events.filter(({ kind }) => kind === 'call').map((event) => ({ ...event }));
    const argumentsOf = (call) => [call, \`call \${call}\`, undefined, {}, 0];
    let madeByCallback = scripts.length;
    function act(kind, on, call, upcomingOnly) {
      const wrapper = wrappers[on];
      if (kind === 'flush') return attempt(() => wrapper.flush?.());
      if (kind === 'cancel') {
        attempt(() => (wrapper.cancel ?? wrapper.clear)?.apply(wrapper, upcomingOnly ? [{ upcomingOnly }] : []));
        seen.timersAfterCancel = Math.max(seen.timersAfterCancel, set.size);
        return;
      }
      seen.calls.push({ call, on });
      receivers[call] = Object.create({});
      const args = argumentsOf(call);
      const value = attempt(() => (typeof wrapper === 'function' ? wrapper.apply(receivers[call], args) : wrapper.call(...args)));
      if (value instanceof Promise) value.catch(() => {});
      seen.returned[call] = value?.resultOf ?? null;
    }
    const listener = (log, on) =>
      function (...args) {
        const call = Number(/call (\\d+)/.exec(JSON.stringify(args))?.[1]) || null;
        log.push({ at: now, call, on, intact: isDeepStrictEqual(args, argumentsOf(call)), ownThis: this === receivers[call] });
        const { slow = 0, reaction } = (log === seen.runs && scripts[call - 1]) || {};
        if (log === seen.runs) scripts[call - 1] = undefined;
        now += slow;
        if (reaction === 'throws') throw planned;
        if (reaction === 'recalls') act('call', on, ++madeByCallback);
        else if (reaction) act(reaction === 'cancels' ? 'cancel' : 'flush', on);
        return { resultOf: call };
      };
    for (const { on = 'a' } of events) wrappers[on] ??= create(target, listener(seen.runs, on), listener(seen.fallbacks, on), on);

    let calls = 0;
    for (const [index, { kind, at, on = 'a', arrival, shift, upcomingOnly }] of events.entries()) {
      if (at !== events[index - 1]?.at) await runTimers(arrival === 'blocked' ? -1 : at - Number(arrival === 'first'));
      now = Math.max(now, at);
      if (kind === 'clock') wallClock += shift;
      else act(kind, on, kind === 'call' ? ++calls : 0, upcomingOnly);
    }
    await runTimers(now + WATCH_FOR);
    seen.timersLeft = set.size;
    return seen;
  } finally {
    for (const restore of undo.reverse()) restore();
    syncBuiltinESMExports();
    process.off('unhandledRejection', noteError);
    for (const listener of runnersListeners) process.on('unhandledRejection', listener);
  }
}`;
