import { CALLS } from '../call/proof.js';
import type { Planted } from '../convention/arguments.js';
import type { Convention, Slot } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { attempt } from '../probes.js';

/** What the helper did with an argument. */
export interface ArgumentAccess {
  readonly keys: string[];
  /** It listed the keys, so which of them it reads cannot be seen. */
  isCopied: boolean;
  isNumber: boolean;
  isScope: boolean;
}

/** Read of any object by the language, or by a framework that looks for its own. */
const NO_OPTION =
  /^(valueOf|toString|toJSON|constructor|hasOwnProperty|then|length|call|apply|bind|current|__.*)$/;

/** `put` gives the convention with another slot in this one's place. */
export function spyOn(prober: ConventionProber, slot: Slot, put: (slot: Slot) => Convention): ArgumentAccess {
  const use: ArgumentAccess = { keys: [], isCopied: false, isNumber: false, isScope: false };
  const note = (key: PropertyKey): void => {
    if (typeof key === 'string' && !NO_OPTION.test(key) && !use.keys.includes(key)) use.keys.push(key);
  };
  const traps: ProxyHandler<object> = {
    get(target, key) {
      if (key === Symbol.toPrimitive) {
        return (hint: string) => {
          use.isNumber ||= hint !== 'string';
          return 100;
        };
      }
      note(key);
      return Reflect.get(target, key);
    },
    has(target, key) {
      note(key);
      return Reflect.has(target, key);
    },
    getOwnPropertyDescriptor(target, key) {
      note(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
    ownKeys(target) {
      use.isCopied = true;
      return Reflect.ownKeys(target);
    },
  };
  let spy: object | undefined;
  const plant = (spelt: unknown): object => {
    spy ??= new Proxy(spelt ?? {}, traps);
    return spy;
  };
  const planted: Planted = { ...slot, plant };
  const player = prober.player(put(planted)).withCallback(
    (callback) =>
      function (...args) {
        use.isScope ||= spy !== undefined && this === spy;
        return callback.apply(this, args);
      },
  );
  attempt(player, `wait=100 ${CALLS}`);
  return use;
}
