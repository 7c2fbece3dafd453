import type { Convention, Expressions } from '../../../properties/repro/argument-source.js';
import type { TestPlan } from '../test-plan.js';

/** One wrapper that a test is to make. */
export interface WrapperPlan extends TestPlan {
  readonly convention: Convention;
  readonly lane: number;
  /** Its variable. */
  readonly name: string;
  /** Another variable of its own: `hook` becomes `hookB` for wrapper b. */
  own(name: string): string;
  readonly callback: string;
  /** The expression that calls the helper. With `keepsObjects`, options are declared once, outside it. */
  create(given: Expressions, keepsObjects?: boolean): string;
  /** The expression that makes one call on what the helper returned. */
  callOn(made: string, args: readonly string[], receiver?: string): string;
}

/** The source text with which a test makes and uses one wrapper. */
export interface Driver {
  /** By module, the names to import. */
  readonly imports?: Readonly<Record<string, readonly string[]>>;
  readonly needsDom?: boolean;
  readonly setUp: readonly string[];
  /** What has `cancel`, `flush` and `pending`. */
  readonly made: string;
  /** What `cancel` and `flush` are given. */
  readonly key?: string;
  /** The `this` that the callback should get, if the form fixes it. */
  readonly receiver?: string;
  /** The set-up has made it, from an effect at the mount. */
  readonly makesFirstCall?: boolean;
  call(args: readonly string[], receiver?: string): string;
  /** Puts a statement that may change state into the framework's `act`. */
  act?(statement: string): string;
  /** The statement after which the framework has seen a call. */
  readonly settle?: string;
  render?(newWait: number): string;
  readonly unmount?: string;
  readonly end?: string;
}

/** What a hook of values is mounted with. Calls are numbers. */
export const FIRST_VALUE = "'first'";

/** The statement that counts a value which came out of a hook as a run. */
export function runIfCalled({ callback, schedule }: WrapperPlan, value: string): string {
  // Where a call may bring back the first value, the test looks at the last value shown, so the mount may count.
  if (schedule.events.some((event) => event.value)) return `${callback}(${value});`;
  const hasOtherValues = schedule.events.some(
    ({ args }) => args !== undefined && args !== 'one' && args !== 'same',
  );
  return `if (${hasOtherValues ? `${value} !== ${FIRST_VALUE}` : `typeof ${value} === 'number'`}) ${callback}(${value});`;
}
