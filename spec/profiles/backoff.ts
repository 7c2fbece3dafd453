import { BOTH_EDGES, callsAt, type Profile, scenario } from './profile.js';

export const backoff: Profile = {
  id: 'backoff',
  summary:
    'The throttle that @ezez/utils documents. The wait may be a list: every invocation uses up one entry as the gap before the next, and the final entry stays in force.',
  raises: ['return-value'],
  functions: [
    {
      name: 'throttle',
      signature: 'throttle(fn, time | time[], { leading, trailing })',
      kind: 'throttle',
      defaults: BOTH_EDGES,
      features: ['leading', 'trailing', 'waitList', 'cancel', 'flush'],
      traits: { timer: 'exact', afterCancel: 'fresh', returns: 'latest' },
      scenarios: [
        scenario('a trailing run needs a second call', 'wait=100 call@0', '0#1'),
        scenario('both edges are on by default', `wait=100 ${callsAt(0, 10)}`, '0#1 100#2'),
        scenario('the leading edge can be off', 'wait=100 leading=false call@0', '100#1'),
        scenario('the trailing edge can be off', `wait=100 trailing=false ${callsAt(0, 10)}`, '0#1'),
        scenario(
          'each run takes the next entry, and the last repeats',
          `wait=100,200,400 ${callsAt(0, 10, 110, 310, 710)}`,
          '0#1 100#2 300#3 700#4 1100#5',
        ),
        scenario(
          'a call returns the latest result',
          `wait=100 trailing=false ${callsAt(0, 10, 300)}`,
          '0#1 300#3',
          { returns: [1, 1, 3] },
        ),
        scenario(
          'cancel drops the pending call and restarts the list',
          'wait=100,200,400 call@0 call@10 call@110 cancel@120 call@130 call@140',
          '0#1 100#2 130#4 230#5',
        ),
        scenario('flush runs the pending call now', 'wait=100 call@0 call@10 flush@20', '0#1 20#2'),
      ],
    },
  ],
  errata: [
    '@ezez/utils 4.8.1 departs from its own description: its trailing run has stale arguments, and a flushed call runs again. The profile follows the description.',
    'The description does not say whether a window that opens with the leading edge off uses up an entry. The rules allow either.',
  ],
};
