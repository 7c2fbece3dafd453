import { callsAt, LEADING, type Profile, scenario } from './profile.js';

export const leadingOnly: Profile = {
  id: 'leading-only',
  summary:
    'A call runs at once if at least `wait` has gone by since the last invocation. Any other call is lost.',
  raises: ['this', 'zero-wait'],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait)',
      kind: 'throttle',
      defaults: LEADING,
      features: [],
      traits: { boundary: 'passes', receiver: 'passed' },
      scenarios: [
        scenario('the first call runs at once', 'wait=100 call@0', '0#1'),
        scenario('calls inside the window are dropped', `wait=100 ${callsAt(0, 0, 50, 120)}`, '0#1 120#4'),
        scenario(
          'each run opens a new window',
          `wait=200 ${callsAt(0, 0, 150, 250, 280, 500)}`,
          '0#1 250#4 500#6',
        ),
        scenario('a wait of 0 turns throttling off', `wait=0 ${callsAt(0, 0, 0)}`, '0#1 0#2 0#3'),
        scenario('a call at exactly wait runs', `wait=100 ${callsAt(0, 99, 100)}`, '0#1 100#3'),
        scenario('a dropped call never comes back', `wait=10000 ${callsAt(0, 500)}`, '0#1'),
        scenario('this and all arguments pass through', `wait=100 ${callsAt(0, 150)}`, '0#1 150#2', {
          intact: true,
        }),
        scenario('a negative wait counts as 0', `wait=-5 ${callsAt(0, 0)}`, '0#1 0#2', {
          referenceOnly: true,
        }),
      ],
    },
  ],
};
