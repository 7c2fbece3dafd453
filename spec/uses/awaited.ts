import type { Handling } from './use.js';
import { burst, creationCode, type UseRule } from './use-rule.js';

export const awaited: UseRule = {
  id: 'awaited',
  level: 'MUST',
  promise: "A caller that needs its call's result calls a wrapper that gives it.",
  why: 'Most wrappers return nothing, or the result of an earlier run, so `await` goes on at once with the wrong value. It is a failure where the value is used, and a warning where the caller only waits.',
  tolerates:
    "Wrappers that return a promise of the result, and a throttle's latest result where a cached one will do.",
  example: {
    file: 'suggest.js',
    wrong: `import debounce from 'lodash/debounce.js';
const lookUp = debounce(async (text) => [text], 200);
export const suggest = async (text) => (await lookUp(text)).slice(0, 5);`,
    right: `import pDebounce from 'p-debounce';
const lookUp = pDebounce(async (text) => [text], 200);
export const suggest = async (text) => (await lookUp(text)).slice(0, 5);`,
  },
  check(use, helper) {
    const { callback, hasUnknownOptions } = helper.given;
    if (helper.form === 'other' || !helper.showsResults || use.isOneOfSeveral || hasUnknownOptions)
      return undefined;
    const calls = use.handlings.filter(({ kind, path }) => kind === 'called' && path === helper.members.main);
    // To await a callback that returns nothing would be idle without the wrapper too.
    const isIdle = callback?.kind === 'function' && callback.returnsNothing;
    const call: Handling | undefined =
      calls.find(({ result }) => result === 'used') ??
      calls.find(({ result }) => result === 'awaited' && !isIdle);
    if (!call) return undefined;
    const play = helper.play(`callback=async ${burst(helper, 2 * helper.wait)}`);
    const [first, , last] = play.trace.steps;
    const wayOut = {
      text: 'Use the result inside the callback, or take a helper that returns promises, such as p-debounce.',
      code: [
        `const later = ${creationCode(use, helper, 'async (value) => show(await callback(value))')};`,
        'later(value);',
      ],
    };
    const found = { play, wayOut, at: call };
    if (first?.returned === 'nothing')
      return call.result === 'used'
        ? {
            ...found,
            sentence:
              'The result of this call is used, but the wrapper returns before the callback has run, and the first call gives undefined.',
          }
        : {
            ...found,
            mitigation: 'only-awaited',
            sentence:
              'This call is awaited, but the wrapper gives no promise of its run, so the code after it goes on before the callback has run.',
          };
    const older = last?.promise?.value;
    const isOlder =
      typeof older === 'number' && older < 3 && play.trace.invocations.some((run) => run.call === 3);
    if (!isOlder || !call.isAwaited || !call.hasArguments || call.result !== 'used') return undefined;
    return {
      ...found,
      mitigation: 'older-result',
      sentence: `The result of this call is used, but within the wait the wrapper gives an older one: call #3 gets the answer to call #${older}.`,
    };
  },
};
