import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { rulesWith, WIDE } from '../../properties/testing/results.js';
import { fileWithPeers } from '../../properties/testing/scratch.js';
import { RULES } from './index.js';
import { wrongAndRight } from './rule.js';

test.each(RULES)(
  'the wrong code of $id breaks it, and the right code keeps it and every MUST rule',
  async (rule) => {
    const { profile, expect: runs } = rule.code;
    const expectations = runs && [{ title: 'example', schedule: rule.example.schedule, expect: runs }];
    const checked = (source) => check(fileWithPeers(source), { ...WIDE, profile, expectations });
    const { wrong, right } = wrongAndRight(rule);
    const [before, after] = [await checked(wrong), await checked(right)];
    expect([...rulesWith(before, 'fail'), ...rulesWith(before, 'warn')]).toContain(rule.id);
    expect(rulesWith(after, 'pass')).toContain(rule.id);
    expect(rulesWith(after, 'fail')).toEqual([]);
  },
);
