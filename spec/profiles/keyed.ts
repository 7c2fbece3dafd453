import { type Profile, scenario } from './profile.js';

const TRAILING_ONLY = 'wait=1000 leading=false trailing=true';

export const keyed: Profile = {
  id: 'keyed',
  summary: 'There is no wrapper. A call brings its own key, and each key has its own window.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(key, fn, wait, options)',
      kind: 'throttle',
      features: ['keys'],
      traits: {},
      scenarios: [
        scenario(
          'a burst on one key runs once',
          `${TRAILING_ONLY} ${Array(100).fill('call@0').join(' ')}`,
          '1000#100',
          { optional: true },
        ),
        scenario('keys are throttled apart', 'wait=1000 call@0 call@10:on=b', ['0#1 10#2', '1000#1 1010#2']),
      ],
    },
  ],
};
