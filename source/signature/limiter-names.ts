import type { Role } from './names.js';

// What names suggest in a rate limiter or a job queue. That only orders the trials: each must be proved by running it.

export const LIMITER_NAME = /limit|bucket|queue|quota|rate(?![a-z])|^rate|(sliding|fixed)_?window/i;

const CONCURRENCY = /concurren|parallel|simultan|in_?flight|max_?(active|running)/i;
/** Numbers that are neither the limit nor its window. */
const OTHER_NUMBER =
  /queue|clean|sweep|prune|purge|retr(y|ies)|back_?off|keys|entries|clients|cache|status|jitter|poll|buffer|margin|initial|block|^ban|penalt|lock|priority|^(now|timestamp|remaining\w*|reset(At|Time)|last[A-Z]\w*)$|^max_?(wait|delay)/i;
const COUNT =
  /limit|^max|count|cap(acity)?$|calls|quota|req(uest)?s|points|tokens|burst|(bucket|^)size|attempts|amount|reservoir|^n$/i;
const TIME =
  /window|(?<!per)interval(?!_?(cap|count))|period|duration|time(?!s$)|ms$|milli|delay|wait|gap|cooldown|spacing|ttl|^per$|(?<!per_?)(sec(ond)?s?|minutes?)$/i;
const RATE = /rate(?!_?limit)|per_?(sec|min|hour|day|ms|milli)|^[qrt]p[sm]$|RP[SM]$|refill$|frequency/i;

export const isNamedConcurrency = (name: string): boolean => CONCURRENCY.test(name);

/** How much of the limit one call asks for. */
export const isNamedWeight = (name: string): boolean =>
  /^(n|count|cost|weight|amount|permits|units|requests|(num|estimated|required|requested)?_?(tokens|points)(Needed|Required|ToConsume)?)$/i.test(
    name,
  );

/** The roles that a number of this name may have in a limiter, likeliest first. */
export function numberRoles(name: string): Role[] {
  if (CONCURRENCY.test(name) || OTHER_NUMBER.test(name)) return [];
  const units: Role[] = /(?<!milli)sec/i.test(name)
    ? ['seconds']
    : /minute|mins?$/i.test(name)
      ? ['minutes']
      : ['wait', 'seconds', 'minutes'];
  const times: Role[] = TIME.test(name) ? [...units, 'gap'] : [];
  const rates: Role[] = RATE.test(name)
    ? ['rate', 'limit', 'perSecond', 'ratePerMs', 'ratePerMinute', 'gap', 'wait']
    : [];
  const counts: Role[] = COUNT.test(name) ? ['limit'] : [];
  // `maxPerSecond` is a count before it is a rate, and `rateLimitWindow` a time before it is a count.
  return [...new Set(rates.length > 0 ? [...counts, ...rates, ...times] : [...times, ...counts])];
}

export const isNamedRequest = (name: string): boolean => /^_?(req|request|ctx|context|c)$/.test(name);
export const isNamedResponse = (name: string): boolean => /^_?(res|resp|response|reply)$/.test(name);

/** Methods that ask for a turn or hand over a job, likeliest first. */
export const ASKING_METHODS: readonly RegExp[] = [
  /^(add|schedule|enqueue|push|submit|exec(ute)?|maybeExecute|run|limit|throttle)$/,
  /^(try)?(acquire|take|consume|removeTokens?|hit|check\w*|wait\w*|allow\w*|is\w*(allowed|limited|throttled)|attempt)$/i,
  /^(try|can|should|acquire|take|consume|request|with|exec|add|run|middleware|getToken$)/,
];

/** Methods that only read or reset its state. */
export const NOT_ASKING =
  /^(_|get(?!Token$)|set[A-Z]|update|reset|clear|clean|cancel|abort|flush|stop|start$|pause|resume|destroy|dispose|close|on[A-Z]|on$|emit|\w+Listener|dispatch)/;

/** Methods that count a call, where asking does not. */
export const COUNTING_METHOD =
  /^(record|register|track|increment|add|log|mark|consume|hit)(?!\w*(Success|Error))/;
