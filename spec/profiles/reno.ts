import { leadingTrailing } from './leading-trailing.js';
import { callsAt, type Profile, scenario } from './profile.js';

const [base] = leadingTrailing.functions;

export const reno: Profile = {
  id: 'reno',
  summary: "Reno's throttle: `leading-trailing` with a default wait of 50 ms and no results.",
  raises: [],
  defaultWait: 50,
  functions: [
    {
      ...base,
      signature: 'throttle(f, ms = 50)',
      features: ['defaultWait'],
      traits: { ...base.traits, returns: 'nothing' },
      scenarios: [
        ...base.scenarios,
        scenario('the wait is 50 by default', `wait=default ${callsAt(0, 10)}`, '0#1 50#2', {
          optional: true,
        }),
        scenario('results are ignored', `wait=100 ${callsAt(0, 10)}`, '0#1 100#2', { returns: [null, null] }),
        scenario('creation is not an invocation', `wait=100 ${callsAt(0, 100)}`, '0#1 100#2'),
      ],
    },
  ],
  errata: [
    "Reno's published code departs from its description twice. It treats creation as an invocation, which delays an early first call, and its timer notes when the call was made instead of when it ran. With wait 100, calls at 0 and 100 give `100#1 100#2`. This profile follows the description: `0#1 100#2`.",
  ],
};
