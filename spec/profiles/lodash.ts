import { callsAt, type Profile, scenario, TRAILING } from './profile.js';
import { underscore } from './underscore.js';

const [base] = underscore.functions;

export const lodash: Profile = {
  id: 'lodash',
  summary:
    "lodash's throttle, which is `underscore` plus `flush`, and its debounce with both edges and `maxWait`.",
  caveat:
    "That means what lodash's docs promise, which lodash itself does not always keep. To match lodash itself, use compare with lodash.throttle or lodash.debounce.",
  raises: ['this', 'return-value'],
  waives: { 'option-values:undefined': 'An option that is set to `undefined` counts as set.' },
  functions: [
    {
      ...base,
      features: [...base.features, 'flush'],
      scenarios: [
        ...base.scenarios,
        scenario('flush runs the pending call now', 'wait=100 call@0 call@10 flush@20', '0#1 20#2'),
        scenario('flush with nothing pending does nothing', 'wait=100 call@0 flush@20', '0#1'),
      ],
    },
    {
      name: 'debounce',
      signature: 'debounce(fn, wait, { leading, trailing, maxWait })',
      kind: 'debounce',
      defaults: TRAILING,
      features: ['leading', 'trailing', 'maxWait', 'cancel', 'flush'],
      traits: { returns: 'latest', receiver: 'passed' },
      scenarios: [
        scenario('it runs once the calls stop', `wait=100 ${callsAt(0, 60, 120)}`, '220#3', { intact: true }),
        scenario('with both edges a lone call runs once', 'wait=100 leading=true call@0', '0#1'),
        scenario(
          'with both edges a burst runs twice',
          `wait=100 leading=true ${callsAt(0, 60, 120)}`,
          '0#1 220#3',
        ),
        scenario(
          'the leading edge alone',
          `wait=100 leading=true trailing=false ${callsAt(0, 60, 120)}`,
          '0#1',
        ),
        scenario(
          'maxWait forces a run',
          `wait=100 maxWait=200 ${callsAt(0, 60, 120, 180, 240)}`,
          '200#4 340#5',
        ),
        scenario('a call returns the latest result', `wait=100 ${callsAt(0, 200)}`, '100#1 300#2', {
          returns: [null, 1],
        }),
        scenario('cancel drops the pending call', 'wait=100 call@0 cancel@20', 'none'),
        scenario('flush runs the pending call now', 'wait=100 call@0 flush@20', '20#1'),
      ],
    },
  ],
  errata: [
    'lodash promises at most one run per `wait`, but a call soon after a trailing run can run at once. The profile and its reference keep the promise, so lodash itself fails `spacing`. To match lodash itself, use `compare` with `lodash.throttle` or `lodash.debounce`.',
  ],
};
