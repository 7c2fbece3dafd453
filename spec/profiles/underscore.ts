import { BOTH_EDGES, callsAt, type Profile, scenario, TRAILING } from './profile.js';

export const underscore: Profile = {
  id: 'underscore',
  summary:
    "Underscore's throttle, with a switch for each edge, `cancel` and the latest result, and its debounce, where `immediate` (here `leading=true`) trades the trailing edge for the leading one.",
  raises: ['this', 'return-value'],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, wait, { leading, trailing })',
      kind: 'throttle',
      defaults: BOTH_EDGES,
      features: ['leading', 'trailing', 'cancel'],
      traits: { afterCancel: 'fresh', returns: 'latest', receiver: 'passed' },
      scenarios: [
        scenario('both edges are on by default', `wait=100 ${callsAt(0, 10, 20)}`, '0#1 100#3'),
        scenario('the leading edge can be off', `wait=100 leading=false ${callsAt(0, 10)}`, '100#2'),
        scenario('the trailing edge can be off', `wait=100 trailing=false ${callsAt(0, 10)}`, '0#1'),
        scenario('a call returns the latest result', `wait=100 ${callsAt(0, 10, 300)}`, '0#1 100#2 300#3', {
          returns: [1, 1, 3],
        }),
        scenario('this passes through', `wait=100 ${callsAt(0, 10, 20)}`, '0#1 100#3', { intact: true }),
        scenario(
          'cancel drops the pending call and starts afresh',
          'wait=100 call@0 call@10 cancel@20 call@30',
          '0#1 30#3',
        ),
        scenario(
          'it survives a clock set backwards',
          'wait=100 call@0 clock@150:back=5000 call@300',
          '0#1 300#2',
        ),
      ],
    },
    {
      name: 'debounce',
      signature: 'debounce(fn, wait, immediate)',
      kind: 'debounce',
      defaults: TRAILING,
      features: ['leading', 'cancel'],
      exclusiveEdges: true,
      traits: { receiver: 'passed' },
      scenarios: [
        scenario('it runs once the calls stop', `wait=100 ${callsAt(0, 60, 120)}`, '220#3', { intact: true }),
        scenario(
          'immediate runs the first call only',
          `wait=100 leading=true ${callsAt(0, 60, 120, 300)}`,
          '0#1 300#4',
        ),
        scenario('cancel drops the pending call', 'wait=100 call@0 cancel@20 call@200', '300#2'),
      ],
    },
  ],
};
