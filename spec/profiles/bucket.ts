import { callsAt, LEADING, type Profile, scenario, steadyCalls } from './profile.js';

export const bucket: Profile = {
  id: 'bucket',
  summary:
    'A token bucket: it starts full with `limit` tokens, which is its burst, and earns `limit` per `wait`, which is its rate. A call takes a token, or is dropped.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(callback, limit, wait)',
      kind: 'quota',
      defaults: LEADING,
      features: ['limit'],
      traits: { windows: 'bucket', peak: 'under-twice' },
      scenarios: [
        scenario('a full bucket lets a burst through', `wait=1000 limit=2 ${callsAt(0, 0, 0)}`, '0#1 0#2'),
        scenario(
          'tokens come back one by one',
          `wait=1000 limit=2 ${callsAt(0, 0, 490, 510, 510)}`,
          '0#1 0#2 510#4',
        ),
        scenario(
          'a pause fills it, and no further',
          `wait=1000 limit=2 ${callsAt(0, 9000, 9000, 9000)}`,
          '0#1 9000#2 9000#3',
        ),
        scenario(
          'dropped calls do not hold the refill back',
          `wait=1000 limit=2 call@0 ${steadyCalls(0, 1200, 150)}`,
          '0#1 0#2 600#6 1050#9',
        ),
      ],
    },
  ],
};
