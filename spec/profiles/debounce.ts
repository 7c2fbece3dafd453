import { callsAt, type Profile, scenario, steadyCalls, TRAILING } from './profile.js';

export const debounce: Profile = {
  id: 'debounce',
  summary:
    'Runs the last call once there has been none for `wait`. It may offer a leading edge and `maxWait`.',
  raises: [],
  functions: [
    {
      name: 'debounce',
      signature: 'debounce(fn, wait, { leading?, maxWait? })',
      kind: 'debounce',
      defaults: TRAILING,
      features: ['leading', 'maxWait'],
      traits: {},
      scenarios: [
        scenario(
          'steady calls give one run, after they stop',
          `wait=200 ${steadyCalls(0, 1000, 10)}`,
          '1200#101',
        ),
        scenario('the leading edge runs a lone call at once', 'wait=100 leading=true call@0', '0#1', {
          optional: true,
        }),
        scenario('maxWait forces a run', `wait=100 maxWait=200 ${callsAt(0, 60, 120, 180)}`, '200#4', {
          optional: true,
        }),
      ],
    },
  ],
};
