// What reading finds out about a use: one place where a project makes a wrapper, or an inline timer. All of it is plain data.

export type Constant = string | number | boolean | null | undefined | readonly string[];

/** An argument, as far as the text shows it. `text` is how it is written. */
export type Argument = { readonly text: string } & (
  | { readonly kind: 'constant'; readonly value: Constant }
  | {
      readonly kind: 'function';
      readonly usesThis: boolean;
      readonly returnsNothing: boolean;
      /** Its whole body is this name, as in `() => reload`. */
      readonly onlyNames?: string;
      /** The variables and members that it hands to other functions. */
      readonly passes?: readonly string[];
      /** Its whole body is inside a `try` that has a `catch`. */
      readonly catchesAll?: boolean;
    }
  | { readonly kind: 'object'; readonly keys: Readonly<Record<string, Argument>>; readonly isWhole: boolean }
  /** A call, such as `save()`, of a function that is seen to return no function. */
  | { readonly kind: 'result' }
  | { readonly kind: 'unknown' }
);

/**
 * What becomes of the result of a call. `awaited`: code follows that waits for it and has no use for its value.
 * `used`: the value is relied on. `tested`: the code allows for there being none. `passed-on`: it is returned or
 * handed to other code.
 */
export type ResultUse = 'ignored' | 'awaited' | 'used' | 'tested' | 'passed-on';

/** One thing that is done with what the helper returned. */
export interface Handling {
  /**
   * `listens`: an event source calls it and ignores the result. `handed`: other code gets it.
   * `read`: it is only looked at. `lost`: it goes where reading cannot follow.
   */
  readonly kind: 'called' | 'listens' | 'handed' | 'read' | 'dropped' | 'lost';
  /** The member that is meant, such as `cancel` or `0`. Empty for the thing itself. */
  readonly path: string;
  readonly file: string;
  readonly line: number;
  readonly result?: ResultUse;
  /** The call's result is awaited, or `then` is called on it. */
  readonly isAwaited?: boolean;
  /** As in `later.cancel?.()`. */
  readonly isOptional?: boolean;
  /** The call has an argument that is no constant. */
  readonly hasArguments?: boolean;
}

export interface Use {
  /** Unique in a project: the file and an offset. */
  readonly id: string;
  /** Relative to the working folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  /** The names around it, such as `Finder.ask`. Baselines know a use by these, since lines move. */
  readonly name: string;
  /** The helper or timer function as it is written there, such as `_.debounce`. */
  readonly callee: string;
  /** Undefined if they are spread from a list. */
  readonly args: readonly Argument[] | undefined;
  readonly handlings: readonly Handling[];
  /** The variable that holds the wrapper may hold another function instead. */
  readonly isOneOfSeveral: boolean;
  /** The helper is a global `_`, and nothing says which library that is. */
  readonly isLibraryGuessed: boolean;
  /** The variable or member that keeps the wrapper, or an inline timer's handle. Empty if there is none. */
  readonly holder: string;
  /** For a timer that is written out in place, with no helper. */
  readonly inline?: 'debounce' | 'throttle';
  /** An inline timer's handle or flag is a variable of a function, so each call of that function has its own. */
  readonly isHolderLocal?: boolean;
  /** It stands in one of the project's helpers, whose own check covers it. */
  readonly isInHelper: boolean;
}

const CONTROL_NAME = /(^|\.)(cancel|clear|flush|stop|abort|reset|dispose|destroy)\w*$/;

/** Whether a member is named like one that ends the wait. */
export const isControlName = (path: string): boolean => CONTROL_NAME.test(path);

export const isCalling = ({ kind }: Pick<Handling, 'kind'>): boolean =>
  kind === 'called' || kind === 'listens' || kind === 'handed';

/** Whether all that is done with the wrapper was seen. */
export const isFollowed = ({ handlings }: Use): boolean =>
  handlings.every(({ kind }) => kind !== 'lost' && kind !== 'handed');

/** The `callee` of an inline use that sets no timer for its calls, and only lets some through. */
export const GATE = 'a gate';

/** Whether the text shows, or leaves open, more than one place that calls the wrapper. `main` is the member to call. */
export const hasSeveralCallers = ({ handlings }: Use, main: string): boolean =>
  handlings.filter((each) => (isCalling(each) && each.path === main) || each.kind === 'lost').length > 1;
