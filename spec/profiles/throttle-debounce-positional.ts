import { BOTH_EDGES, callsAt, type Profile, type ProfileFunction, scenario, TRAILING } from './profile.js';

export const BURST_THEN_ONE = callsAt(0, 0, 0, 0, 1200);

export const positionalThrottle: ProfileFunction = {
  name: 'throttle',
  signature: 'throttle(delay, callback, noTrailing)',
  kind: 'throttle',
  defaults: BOTH_EDGES,
  features: ['trailing', 'cancel'],
  traits: { boundary: 'inside', afterCancel: 'dead', receiver: 'passed' },
  scenarios: [
    scenario('both edges are on by default', `wait=1000 ${BURST_THEN_ONE}`, '0#1 1000#4 2000#5'),
    scenario('noTrailing', `wait=1000 trailing=false ${BURST_THEN_ONE}`, '0#1 1200#5'),
    scenario(
      'a call at exactly delay is inside the window',
      `wait=100 trailing=false ${callsAt(0, 100)}`,
      '0#1',
    ),
    scenario('the delay may be 0', `wait=0 ${callsAt(0, 10)}`, '0#1 10#2'),
    scenario('this and arguments pass through', `wait=100 ${callsAt(0, 10)}`, '0#1 100#2', { intact: true }),
    scenario('cancel is for good', 'wait=100 call@0 call@10 cancel@20 call@500', '0#1'),
  ],
};

export const positionalDebounce: ProfileFunction = {
  name: 'debounce',
  signature: 'debounce(delay, callback, atBegin)',
  kind: 'debounce',
  defaults: TRAILING,
  features: ['leading', 'cancel'],
  exclusiveEdges: true,
  traits: { afterCancel: 'dead', receiver: 'passed' },
  scenarios: [
    scenario('it runs at the end by default', `wait=1000 ${BURST_THEN_ONE}`, '1000#4 2200#5', {
      intact: true,
    }),
    scenario('atBegin', `wait=1000 leading=true ${BURST_THEN_ONE}`, '0#1 1200#5'),
    scenario('cancel is for good', 'wait=100 call@0 cancel@20 call@500', 'none'),
  ],
};

export const throttleDebouncePositional: Profile = {
  id: 'throttle-debounce-positional',
  summary:
    '`throttle-debounce` with one boolean in place of the options, and no `noLeading`. Releases 2 and 3 of that package take the boolean before the callback.',
  raises: ['this'],
  functions: [positionalThrottle, positionalDebounce],
};
