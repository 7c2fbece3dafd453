import type { Handling, Use } from './use.js';
import {
  burst,
  creationCode,
  runCount,
  type UsedHelper,
  type UseRule,
  type UseViolation,
} from './use-rule.js';

function calledNotPassed(use: Use, helper: UsedHelper): UseViolation | undefined {
  const { callback } = helper.given;
  if (callback?.kind !== 'result') return undefined;
  const play = helper.play(burst(helper));
  if (runCount(play) > 0) return undefined;
  return {
    sentence: `${callback.text} runs at once, and returns no function, so ${use.callee} gets no callback.`,
    play,
    wayOut: {
      text: 'Pass a function that makes the call.',
      code: [`const later = ${creationCode(use, helper, `() => ${callback.text}`)};`, 'later();'],
    },
  };
}

function misplaced(use: Use, helper: UsedHelper): UseViolation | undefined {
  if (!helper.given.isCallbackMisplaced) return undefined;
  const play = helper.play(burst(helper));
  // Some helpers take their arguments in either order.
  if (runCount(play) > 0) return undefined;
  const [first, second, ...rest] = use.args ?? [];
  const swapped = [second, first, ...rest].filter((each) => each !== undefined);
  return {
    sentence: `${use.callee} takes ${helper.signature}, and the arguments are in another order, so the callback never runs.`,
    play,
    wayOut: {
      text: "Give them in this helper's order.",
      code: [`const later = ${creationCode({ ...use, args: swapped }, helper)};`, 'later(value);'],
    },
  };
}

function dropped(use: Use, helper: UsedHelper): UseViolation | undefined {
  const { handlings } = use;
  const isDropped = handlings.length > 0 && handlings.every(({ kind }) => kind === 'dropped');
  if (!isDropped || helper.form !== 'wrapper') return undefined;
  const [play, mended] = [helper.play(burst(helper), { isUncalled: true }), helper.play(burst(helper))];
  if (runCount(play) > 0 || runCount(mended) === 0) return undefined;
  return {
    sentence: `${use.callee} only makes a wrapper, and nothing calls this one, so the callback never runs.`,
    play,
    mended,
    wayOut: {
      text: 'Make the wrapper once, and call it for each event.',
      code: [`const later = ${creationCode(use, helper)};`, 'function handle(value) { later(value); }'],
    },
  };
}

function missingMethod(use: Use, helper: UsedHelper): UseViolation | undefined {
  if (use.isOneOfSeveral || use.isLibraryGuessed || helper.given.hasUnknownOptions || helper.form === 'other')
    return undefined;
  const { main, cancel, flush } = helper.members;
  const isBoundAway = ({ path, boundBy }: Handling): boolean => boundBy !== undefined && path !== main;
  // As in `if (later.flush) later.flush()`, or where the project adds the method itself.
  const isLookedAt = (path: string): boolean =>
    path !== '' && use.handlings.some((each) => each.kind === 'read' && each.path === path);
  const call = use.handlings.find(
    (each) =>
      each.kind === 'called' &&
      !each.isOptional &&
      !isLookedAt(each.path) &&
      (isBoundAway(each) || helper.has(each.path) === false),
  );
  if (!call) return undefined;
  const isFlush = /flush/i.test(call.path);
  const events = `call@0 call@1 ${isFlush ? 'flush' : 'cancel'}@${Math.max(1, Math.floor(helper.wait / 2))}`;
  const found = { play: helper.play(events, { hasNoControls: true }), at: call };
  const creation = creationCode(use, helper);
  if (isBoundAway(call) && helper.has(call.path) !== false) {
    const isMethod = call.boundBy === 'methods';
    return {
      ...found,
      sentence: `${isMethod ? 'Vue binds each method' : 'The wrapper is bound'}, and the bound copy has no ${call.path}, so this call throws a TypeError.`,
      wayOut: isMethod
        ? {
            text: 'Make it in created.',
            code: [`created() { this.later = ${creation}; },`, `this.later.${call.path}();`],
          }
        : {
            text: 'Bind the callback, not the wrapper.',
            code: [
              `this.later = ${creationCode(use, helper, 'callback.bind(this)')};`,
              `this.later.${call.path}();`,
            ],
          },
    };
  }
  const instead = call.path === '' ? main : isFlush ? flush : cancel;
  return {
    ...found,
    sentence: `What ${use.callee} returns ${call.path === '' ? 'is no function' : `has no ${call.path}`}, so this call throws a TypeError.`,
    wayOut: instead
      ? {
          text: 'Call the member that it has.',
          code: [
            `const later = ${creation};`,
            `later${/^\d+$/.test(instead) ? `[${instead}]` : `.${instead}`}();`,
          ],
        }
      : {
          text: 'Take a helper that has this method.',
          code: [
            `import { ${helper.kind === 'debounce' ? 'debounce' : 'throttle'} } from 'lodash-es';`,
            `later.${isFlush ? 'flush' : 'cancel'}();`,
          ],
        },
  };
}

export const miswired: UseRule = {
  id: 'miswired',
  level: 'MUST',
  hidesOthers: true,
  promise: 'The helper gets a callback where it takes one, and its wrapper is called in a way that exists.',
  why: "The callback never runs, or a call throws, if the wrapper is dropped uncalled, the callback is called in place of being passed, the arguments are in another library's order, or a method is called that the wrapper lacks.",
  tolerates: 'A call that may return a function, and a method that is tested for before it is called.',
  example: {
    file: 'filter.js',
    wrong: `import debounce from 'lodash/debounce.js';
export function onInput(text, search) {
  debounce(() => search(text), 300);
}`,
    right: `import debounce from 'lodash/debounce.js';
const later = debounce((text, search) => search(text), 300);
export function onInput(text, search) {
  later(text, search);
}`,
  },
  check: (use, helper) =>
    calledNotPassed(use, helper) ??
    misplaced(use, helper) ??
    dropped(use, helper) ??
    missingMethod(use, helper),
};
