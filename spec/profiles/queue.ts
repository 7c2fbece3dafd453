import { BOTH_EDGES, callsAt, type Profile, scenario } from './profile.js';

export const queue: Profile = {
  id: 'queue',
  summary: 'Keeps every call, and runs them one after another with `wait` between them.',
  raises: [],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait)',
      kind: 'queue',
      defaults: BOTH_EDGES,
      features: [],
      traits: {},
      scenarios: [
        scenario('calls run in order, wait apart', `wait=100 ${callsAt(0, 0, 0)}`, '0#1 100#2 200#3'),
        scenario(
          'a call whose turn has come runs synchronously',
          'wait=100 call@0 call@100 call@100:on=b',
          '0#1 100#2 100#3',
          { referenceOnly: true },
        ),
      ],
    },
  ],
};
