import { expect, test } from 'vitest';
import { check } from '../properties/check/check.js';
import { byScript, QUICK, rulesWith } from '../properties/testing/results.js';
import { PROFILES } from '../spec/profiles/index.js';

const cases = PROFILES.flatMap(({ id, functions }) =>
  functions.map((promised) => [id, promised.name, promised]),
);

test.each(cases)(
  'the reference for %s (%s) keeps every rule and scenario',
  async (profile, name, promised) => {
    const result = await check(`reference#${name}`, {
      profile,
      strict: true,
      ...byScript(QUICK),
    });
    expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
    expect(result.scenarios.map(({ status }) => status)).toEqual(promised.scenarios.map(() => 'pass'));
    expect(result.target.traits).toMatchObject(promised.traits);
    expect(rulesWith(result, 'pass')).toEqual(
      expect.arrayContaining([
        'isolation',
        'reentrancy',
        'exceptions',
        'late-timers',
        'clock-jump',
        'timer-leak',
      ]),
    );
  },
);
