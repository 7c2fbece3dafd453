import { BOTH_EDGES, callsAt, type Profile, scenario } from './profile.js';

export const leadingTrailing: Profile = {
  id: 'leading-trailing',
  summary: 'A call outside any window runs at once. Of the calls inside one, the latest runs when it ends.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait)',
      kind: 'throttle',
      defaults: BOTH_EDGES,
      features: [],
      traits: { timer: 'exact' },
      scenarios: [
        scenario('a lone call runs once', 'wait=100 call@0', '0#1'),
        scenario('only the last early call is delivered', `wait=100 ${callsAt(0, 10, 20)}`, '0#1 100#3'),
        scenario('a trailing run opens a window too', `wait=100 ${callsAt(0, 10, 110)}`, '0#1 100#2 200#3'),
        scenario('calls far apart all run at once', `wait=750 ${callsAt(0, 800, 1600)}`, '0#1 800#2 1600#3'),
      ],
    },
  ],
};
