export const GLOSSARY: Readonly<Record<string, string>> = {
  Wrapper: 'The function that a throttle or debounce returns. The callback is the function that it wraps.',
  Call: 'One use of the wrapper. Calls are numbered from 1, and each has its own arguments and its own `this`.',
  Invocation: 'One run of the callback. `100#2` is a run at 100 ms that delivers call 2.',
  Pending:
    'Said of the latest call while it has not run, has not been cancelled, and the trailing edge is on.',
  Window: 'The `wait` that follows an invocation, or that a waiting call opens.',
  Burst: 'Calls that follow each other too closely for a window to end in silence.',
  Silence:
    'Time with no call, `cancel` or `flush`. For a throttle an invocation ends it too, but a call that is dropped for good does not.',
  Edges:
    'The leading edge runs the first call of a burst at once. The trailing edge runs its last call later.',
  Schedule:
    'Options and timed events, such as `wait=100 call@0 cancel@90`. Events at one time are synchronous: timers that are due fire before them, and none between them.',
  Witness: 'The smallest schedule that was found to show a fault, with what happened on it.',
  Use: 'One place where a project makes a wrapper.',
  Rule: 'A requirement on a schedule and what came of it, or on a use. Breaking a MUST rule fails, and breaking a SHOULD rule warns, as does one of the cases under Who promises what. Only the first timing fault of a schedule counts.',
  Condition:
    'A circumstance beyond plain calls: a second wrapper, a wait of 0 or none, an option that is `undefined`, a `maxWait` below the wait, an unusual value, a callback that re-enters, fails, is slow or is still in flight, a late timer, a clock change, a render, StrictMode, a pause, new settings. A violation that needs one is reported under the rule for that condition.',
  Trait:
    'A choice on which correct implementations differ. It fails only where a profile promises otherwise.',
  Profile:
    'One documented contract: a kind, defaults, options, traits, scenarios, and the rules that it raises to MUST.',
  Tolerance:
    'Deadlines and scenarios allow a timer to be 1 ms late, and every rule allows for what the host does to a delay, such as Node making 1 ms of 0. For code that uses animation frames, an invocation may be one frame (16 ms) early or two late.',
};
