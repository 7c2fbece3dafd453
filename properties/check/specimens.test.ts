import { describe, expect, test } from 'vitest';
import { RULES } from '../../spec/rules/index.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { run } from '../compare/run.js';
import { findingsOf, rulesWith } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { SOUND, SPECIMENS } from '../testing/specimens.js';
import { withSubject } from '../with-subject.js';
import { check } from './check.js';
import { Findings } from './findings.js';

test('the throttle that specimens are cut from keeps every rule', async () => {
  const result = await check(fileWith(SOUND), { strict: true });
  expect([...rulesWith(result, 'fail'), ...rulesWith(result, 'warn')]).toEqual([]);
});

test('every rule has a specimen', () => {
  const covered = new Set(SPECIMENS.flatMap(({ breaks }) => breaks));
  expect(RULES.map(({ id }) => id).filter((id) => !covered.has(id))).toEqual([]);
});

describe.each(SPECIMENS)('$mistake', ({ breaks, cause, profile, source }) => {
  const path = fileWith(source);
  let pending: ReturnType<typeof check> | undefined;
  const checked = () => (pending ??= check(path, { profile, runs: 2000 }));

  test('breaks the rule that names its cause, and no other MUST rule', async () => {
    const result = await checked();
    const warned = rulesWith(result, 'warn').filter((rule) => breaks.includes(rule));
    expect([...rulesWith(result, 'fail'), ...warned].sort()).toEqual([...breaks].sort());
    expect(findingsOf(result, breaks[0])[0].cause).toContain(cause);
  });

  test('has witnesses that replay, and from which no event can be removed', async () => {
    const { witness } = findingsOf(await checked(), breaks[0])[0];
    const { traces } = await run([path], witness.schedule, { profile });
    expect(traces[0].invocations).toEqual(witness.invocations);
    if (breaks[0] === 'profile') return;
    const { settings, events } = parseSchedule(witness.schedule);
    const stillBroken = await withSubject(path, profile, (subject) =>
      events.filter((_, index) => {
        const shorter = { settings, events: events.toSpliced(index, 1) };
        const violations =
          shorter.events.length > 0 ? new Findings(subject).judge(shorter, subject.replay(shorter)) : [];
        return violations.some(({ rule }) => rule.id === breaks[0]);
      }),
    );
    expect(stillBroken).toEqual([]);
  });
});

test('dropped arguments skip the rules that need them', async () => {
  const { source } = SPECIMENS.find(({ mistake }) => mistake === 'arguments dropped');
  const result = await check(fileWith(source), { runs: 0 });
  expect(rulesWith(result, 'skip')).toEqual(
    expect.arrayContaining(['causality', 'trailing-edge', 'this', 'cancel']),
  );
  expect(rulesWith(result, 'warn')).toEqual([]);
});
