import { callsAt, type Profile, scenario, TRAILING } from './profile.js';

export const quietPeriod: Profile = {
  id: 'quiet-period',
  summary:
    'Often passed around as a "throttle with trailing edge", but a debounce: each call starts the wait again, and the last one runs when it is over.',
  raises: ['this'],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(callback, wait, leading = false)',
      kind: 'debounce',
      defaults: TRAILING,
      features: ['leading'],
      traits: { receiver: 'passed' },
      scenarios: [
        scenario('every call restarts the wait', `wait=1000 ${callsAt(0, 250, 500)}`, '1500#3', {
          intact: true,
        }),
        scenario(
          'leading adds a run at the start',
          `wait=500 leading=true ${callsAt(0, 125, 250)}`,
          '0#1 750#3',
        ),
        scenario('a later call waits too', `wait=1000 ${callsAt(0, 250, 500, 1700)}`, '1500#3 2700#4'),
        scenario(
          'with leading a later call runs at once',
          `wait=1000 leading=true ${callsAt(0, 250, 500, 1700)}`,
          '0#1 1500#3 1700#4',
        ),
        scenario('a lone leading call runs once', 'wait=1000 leading=true call@0', '0#1'),
      ],
    },
  ],
  errata: [
    "In the description's third example leading is off, but the fourth call runs at once, against the description's own rule and first example. The two scenarios with a call at 1700 are the readings that are consistent.",
    'The description does not say whether a lone leading call also runs at the end. Here it does not.',
  ],
};
