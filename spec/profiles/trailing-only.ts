import { callsAt, type Profile, scenario, TRAILING } from './profile.js';

export const trailingOnly: Profile = {
  id: 'trailing-only',
  summary: 'Nothing runs at once. A call starts a window, and the latest call in it runs at its end.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait)',
      kind: 'throttle',
      defaults: TRAILING,
      features: [],
      traits: { timer: 'exact' },
      scenarios: [
        scenario('a call opens a window', 'wait=100 call@0', '100#1'),
        scenario('the latest call of each window runs', `wait=100 ${callsAt(0, 40, 250)}`, '100#2 350#3'),
      ],
    },
  ],
};
