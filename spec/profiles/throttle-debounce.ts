import { type Profile, scenario } from './profile.js';
import { BURST_THEN_ONE, positionalDebounce, positionalThrottle } from './throttle-debounce-positional.js';

export const throttleDebounce: Profile = {
  id: 'throttle-debounce',
  summary:
    'Version 5 of throttle-debounce. The delay comes first, and `cancel()` is permanent. In schedules `noLeading` is `leading=false`, `noTrailing` is `trailing=false` and `atBegin` is `leading=true`.',
  raises: ['this'],
  functions: [
    {
      ...positionalThrottle,
      signature: 'throttle(delay, callback, { noLeading, noTrailing, debounceMode })',
      features: ['leading', 'trailing', 'debounceMode', 'cancel', 'upcomingOnly'],
      scenarios: [
        ...positionalThrottle.scenarios,
        scenario('noLeading', `wait=1000 leading=false ${BURST_THEN_ONE}`, '1000#4 2000#5'),
        scenario(
          'noLeading and noTrailing',
          `wait=1000 leading=false trailing=false ${BURST_THEN_ONE}`,
          'none',
        ),
        scenario(
          'debounceMode true debounces at the beginning',
          `wait=1000 debounceMode=true ${BURST_THEN_ONE}`,
          '0#1 1200#5',
        ),
        scenario(
          'debounceMode false debounces at the end',
          `wait=1000 debounceMode=false ${BURST_THEN_ONE}`,
          '1000#4 2200#5',
        ),
        scenario(
          'upcomingOnly drops only the pending call',
          'wait=100 call@0 call@10 cancel@20:upcomingOnly call@500',
          '0#1 500#3',
        ),
      ],
    },
    {
      ...positionalDebounce,
      signature: 'debounce(delay, callback, { atBegin })',
      features: ['leading', 'cancel', 'upcomingOnly'],
      scenarios: [
        ...positionalDebounce.scenarios,
        scenario(
          'upcomingOnly drops only the pending call',
          'wait=300 call@0 cancel@0:upcomingOnly call@0',
          '300#2',
        ),
      ],
    },
  ],
};
