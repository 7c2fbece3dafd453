import { callsAt, type Profile, scenario, TRAILING } from './profile.js';

export const frameAligned: Profile = {
  id: 'frame-aligned',
  summary:
    'Runs on a fixed beat of `wait` that starts at creation, each time with the latest call, if there is one.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait)',
      kind: 'frame-aligned',
      defaults: TRAILING,
      features: [],
      traits: {},
      scenarios: [
        scenario('the latest call runs on the next beat', `wait=100 ${callsAt(30, 60, 250)}`, '100#2 300#3'),
        scenario('frames count from creation, not from the zero of a clock', 'wait=997 call@30', '997#1', {
          referenceOnly: true,
        }),
      ],
    },
  ],
};
