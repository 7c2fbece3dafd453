import { BOTH_EDGES, type Profile, scenario, TRAILING } from './profile.js';

const TRAITS = {
  promised: 'result',
  supersededPromise: 'winner',
  cancelledPromise: 'rejects',
  overlap: 'overlaps',
};

export const asyncProfile: Profile = {
  id: 'async',
  summary:
    'Every call returns a promise, which settles as the run does that delivers the call or a newer one. A cancelled call rejects. Runs may overlap.',
  raises: ['promise-settles', 'in-flight'],
  functions: [
    {
      name: 'throttle',
      signature: 'asyncThrottle(fn, wait, { leading?, trailing?, signal? })',
      kind: 'throttle',
      defaults: BOTH_EDGES,
      features: ['leading', 'trailing', 'signal', 'cancel', 'flush'],
      traits: TRAITS,
      scenarios: [
        scenario('a call gets the result of its run', 'wait=100 call@0:takes=30', '0#1', {
          promises: '30#1',
        }),
        scenario(
          'a superseded call gets the result of the winner',
          'wait=100 call@0 call@10 call@20',
          '0#1 100#3',
          { promises: '0#1 100#3 100#3' },
        ),
        scenario(
          'a rejection reaches every call that waits for the run',
          'wait=100 call@0 call@10 call@20:rejects',
          '0#1 100#3',
          { promises: '0#1 !100#3 !100#3' },
        ),
        scenario('a slow run holds nothing back', 'wait=100 call@0:takes=300 call@150', '0#1 150#2', {
          promises: '300#1 150#2',
        }),
        scenario(
          'a dropped call shares the run before it',
          'wait=100 trailing=false call@0:takes=30 call@10',
          '0#1',
          { promises: '30#1 30#1', optional: true },
        ),
        scenario('a cancelled call rejects', 'wait=100 call@0 call@10 cancel@20', '0#1', {
          promises: '0#1 !20',
          optional: true,
        }),
        scenario('flush settles the waiting call', 'wait=100 call@0 call@10 flush@20', '0#1 20#2', {
          promises: '0#1 20#2',
          optional: true,
        }),
      ],
    },
    {
      name: 'debounce',
      signature: 'asyncDebounce(fn, wait, { leading?, trailing?, maxWait?, signal? })',
      kind: 'debounce',
      defaults: TRAILING,
      features: ['leading', 'trailing', 'maxWait', 'signal', 'cancel', 'flush'],
      traits: TRAITS,
      scenarios: [
        scenario(
          'every call of a burst gets the result of the last',
          'wait=100 call@0 call@60:takes=30',
          '160#2',
          { promises: '190#2 190#2' },
        ),
        scenario('a falsy reason is a rejection too', 'wait=100 call@0:rejects:falsy', '100#1', {
          promises: '!100#1',
        }),
        scenario(
          'a call during a run gets a run of its own',
          'wait=100 call@0:takes=300 call@150:takes=300',
          '100#1 250#2',
          { promises: '400#1 550#2' },
        ),
        scenario('a cancelled call rejects', 'wait=100 call@0 cancel@20', 'none', {
          promises: '!20',
          optional: true,
        }),
        scenario(
          'an abort rejects the waiting call and all later ones',
          'wait=100 call@0 abort@20 call@30',
          'none',
          { promises: '!20 !30', optional: true },
        ),
        scenario('flush settles the waiting call', 'wait=100 call@0 flush@20', '20#1', {
          promises: '20#1',
          optional: true,
        }),
      ],
    },
  ],
};
