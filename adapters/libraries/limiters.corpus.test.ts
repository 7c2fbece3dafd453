import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { compare } from '../../properties/compare/compare.js';
import { QUICK, rulesWith } from '../../properties/testing/results.js';

test.each([
  ['p-queue', 'fixed waits'],
  ['bottleneck#reservoir', 'fixed waits'],
  ['limiter#TokenBucket', 'bucket waits'],
  ['throttled-queue', 'fixed waits'],
  ['throttled-queue-1.0.7', 'batches waits'],
  ['async-sema#RateLimit', 'sliding waits'],
  ['axios-rate-limit', 'fixed waits'],
  ['rate-limiter-flexible#RateLimiterMemory', 'fixed refused'],
  ['@tanstack/pacer#RateLimiter', 'fixed refused'],
])('%s is %s, and keeps its limit', async (target, traits) => {
  const result = await check(target, QUICK);
  const { windows, overLimit } = result.target.traits;
  expect([`${windows} ${overLimit}`, rulesWith(result, 'fail')]).toEqual([traits, []]);
});

test.each([
  ['p-queue', 'async-sema#RateLimit'],
  ['p-queue', 'limiter#TokenBucket'],
  ['wyt', 'limiter#RateLimiter'],
  ['throttled-queue', 'rate-limiter-flexible#RateLimiterMemory'],
])('compare tells %s from %s by when calls run', async (one, other) => {
  const { divergences } = await compare([one, other], QUICK);
  const runsOf = ({ invocations }) => invocations.map(({ at, call }) => [at, call]);
  expect(
    divergences.some(({ witness: { traces } }) => `${runsOf(traces[0])}` !== `${runsOf(traces[1])}`),
  ).toBe(true);
});
