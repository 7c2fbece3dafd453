import { describe, expect, test } from 'vitest';
import { fingerprint } from '../../spec/judge/trace.js';
import { RULES } from '../../spec/rules/index.js';
import { withoutConditions } from '../../spec/schedule/conditions.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { run } from '../compare/run.js';
import { findingsOf, QUICK, rulesWith, WIDE } from '../testing/results.js';
import { fileWith, fileWithPeers } from '../testing/scratch.js';
import { edited, HOOK, PROMISING, SOUND, SPECIMENS, searchFor } from '../testing/specimens.js';
import { withSubject } from '../with-subject.js';
import { check } from './check.js';
import { Judges } from './judges.js';

test.each(Object.entries({ SOUND, PROMISING, HOOK }))(
  '%s, which specimens are cut from, keeps every rule',
  async (_, source) => {
    const result = await check(fileWithPeers(source), { ...WIDE, strict: true });
    expect([...rulesWith(result, 'fail'), ...rulesWith(result, 'warn')]).toEqual([]);
  },
);

test('every rule has a specimen', () => {
  // No helper breaks `expectation` by itself: expectations.test.ts covers that.
  const covered = new Set(['expectation', ...SPECIMENS.flatMap(({ breaks }) => breaks)]);
  expect(RULES.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual([]);
});

describe.each(SPECIMENS)('$mistake', (specimen) => {
  const { breaks, cause, profile, source } = specimen;
  const path = fileWithPeers(source);
  let pending: ReturnType<typeof check> | undefined;
  const checked = () => (pending ??= check(path, searchFor(specimen)));

  test('breaks the rule that names its cause, and no other MUST rule', async () => {
    const result = await checked();
    const warned = rulesWith(result, 'warn').filter((rule) => breaks.includes(rule));
    expect([...rulesWith(result, 'fail'), ...warned].sort()).toEqual([...breaks].sort());
    expect(findingsOf(result, breaks[0])[0].cause).toEqual(cause && expect.stringContaining(cause));
  });

  test('has witnesses that replay, and from which no event can be removed', async () => {
    const { witness } = findingsOf(await checked(), breaks[0])[0];
    const { traces } = await run([path], witness.schedule, { profile });
    expect(traces[0].invocations).toEqual(witness.invocations);
    if (breaks[0] === 'profile' || breaks[0] === 'retention') return;
    const { settings, events } = parseSchedule(witness.schedule);
    const stillBroken = await withSubject(path, { profile }, (subject) =>
      events.filter((_, index) => {
        const shorter = { settings, events: events.toSpliced(index, 1) };
        const violations =
          shorter.events.length > 0 ? new Judges(subject).judge(shorter, subject.replay(shorter)) : [];
        return violations.some(({ rule }) => rule.id === breaks[0]);
      }),
    );
    expect(stillBroken).toEqual([]);
  });

  test('blames a condition only where it changes the trace, and names a line', async () => {
    const { results } = await checked();
    const covering = results.filter(
      ({ rule }) =>
        rule !== 'option-values' &&
        rule !== 'latest-callback' &&
        RULES.find(({ id }) => id === rule).answersFor,
    );
    const needless = await withSubject(path, { profile }, (subject) =>
      covering.flatMap(({ rule, findings }) =>
        findings.filter(({ witness }) => {
          const schedule = parseSchedule(witness.schedule);
          const [special, plain] = [schedule, withoutConditions(schedule)].map((each) =>
            subject.replay(each),
          );
          return (
            !['isolation', 'zero-wait', 'changed-limit'].includes(rule) &&
            fingerprint(special) === fingerprint(plain) &&
            special.steps.length === plain.steps.length
          );
        }),
      ),
    );
    expect(needless).toEqual([]);
    expect(results.flatMap(({ findings }) => findings).filter(({ place }) => !place?.line)).toEqual([]);
  });
});

test('dropped arguments skip the rules that need them', async () => {
  const { source } = SPECIMENS.find(({ mistake }) => mistake === 'arguments dropped');
  const result = await check(fileWith(source), QUICK);
  expect(rulesWith(result, 'skip')).toEqual(
    expect.arrayContaining(['causality', 'trailing-edge', 'this', 'cancel']),
  );
  expect(rulesWith(result, 'warn')).toEqual([]);
});

test('a finding names the line that issued the run', async () => {
  const [{ place }] = findingsOf(
    await check(fileWith(edited('job = task', 'job ??= task')), QUICK),
    'trailing-edge',
  );
  expect(SOUND.split('\n')[place.line - 1]).toContain('fn.apply');
});

test('two causes under one rule are two findings', async () => {
  const source = edited(
    'drop(); readyAt = 0;',
    'clearTimeout(timer); job = undefined;',
    edited('job = task', 'job ??= task'),
  );
  const findings = findingsOf(await check(fileWith(source), QUICK), 'trailing-edge').filter(
    ({ options }) => options === 'defaults',
  );
  expect(findings.map(({ variety }) => variety).sort()).toEqual(['lost', 'stale']);
});

test('stale arguments do not hide that it runs only once', async () => {
  const source = `export function throttle(fn, wait) {
    let timer;
    return (...args) => { timer ??= setTimeout(() => fn(...args), wait); };
  }`;
  const findings = findingsOf(await check(fileWith(source), QUICK), 'trailing-edge');
  expect(findings.map(({ variety }) => variety)).toEqual(['stale', 'lost']);
});

test.each([
  ['args[0].id', 'fail'],
  ['args[0].persist()', 'warn'],
])('a wrapper that throws on a call without arguments, at %s, is a %s', async (use, status) => {
  const result = await check(fileWith(edited('const task =', `wrapper.seen = ${use}; const task =`)), QUICK);
  expect([rulesWith(result, status), rulesWith(result, 'pass')]).toEqual([
    ['arguments'],
    expect.arrayContaining(['spacing']),
  ]);
});
