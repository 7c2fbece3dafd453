import { callsAt, LEADING, type Profile, scenario } from './profile.js';

export const fallback: Profile = {
  id: 'fallback',
  summary:
    '`leading-only`, except that a call which may not run is handed to a second function, and answered by it.',
  raises: ['this'],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait, fallback)',
      kind: 'throttle',
      defaults: LEADING,
      features: ['fallback'],
      traits: { receiver: 'passed' },
      scenarios: [
        scenario(
          'a dropped call goes to the fallback, intact',
          `wait=200 ${callsAt(0, 50, 250)}`,
          '0#1 250#3',
          {
            fallbacks: '50#2',
            intact: true,
          },
        ),
      ],
    },
  ],
};
