import { callsAt, LEADING, type Profile, scenario, steadyCalls } from './profile.js';

export const quota: Profile = {
  id: 'quota',
  summary: 'Lets `limit` calls through per window and drops the others. Where windows start is a trait.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(callback, limit, time)',
      kind: 'quota',
      defaults: LEADING,
      features: ['limit'],
      traits: {},
      scenarios: [
        scenario('calls over the limit are dropped', `wait=1000 limit=2 ${callsAt(0, 0, 0)}`, '0#1 0#2'),
        scenario(
          'windows start at creation or at a first call',
          `wait=1000 limit=3 ${steadyCalls(100, 1500, 100)}`,
          ['100#1 200#2 300#3 1000#10 1100#11 1200#12', '100#1 200#2 300#3 1100#11 1200#12 1300#13'],
        ),
      ],
    },
  ],
};
