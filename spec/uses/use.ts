// What reading finds out about a use: one place where a project makes a wrapper. All of it is plain data.

export type Constant = string | number | boolean | null | undefined | readonly string[];

/** An argument, as far as the text shows it. `text` is how it is written. */
export type Argument = { readonly text: string } & (
  | { readonly kind: 'constant'; readonly value: Constant }
  | {
      readonly kind: 'function';
      readonly usesThis: boolean;
      readonly returnsNothing: boolean;
      /** It is made anew, with no memo, each time that the use is reached. */
      readonly isInline?: boolean;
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
  /** The call is made with `?.`. */
  readonly isOptional?: boolean;
  /** The call has an argument that is no constant. */
  readonly hasArguments?: boolean;
  /** What bound it to a `this`, which leaves its methods behind. */
  readonly boundBy?: 'bind' | 'methods';
  /** It stands in the clean-up of an effect that runs again with each call. This says when: `render`, `change of text`. */
  readonly afterEachCall?: string;
}

/** Why calls do not all reach the same wrapper. */
export interface Renewal {
  /** `call`: the code that calls it makes it. `run`: its callback sets state, and the render makes another. */
  readonly cause: 'call' | 'render' | 'memo' | 'run';
  /**
   * `each`: every call is seen to get a new wrapper. `likely`: what comes with a call mostly causes a render.
   * `possible`: it takes a render for some other reason.
   */
  readonly certainty: 'each' | 'likely' | 'possible';
  /** The state or dependency whose change renews it. */
  readonly changed?: string;
}

/** The frameworks whose components reading knows. */
export type FrameworkId = 'react' | 'react class' | 'vue' | 'vue options' | 'svelte' | 'solid' | 'angular';

export interface Use {
  /** Relative to the working folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  /** The names around it, such as `Finder.ask`. Baselines know a use by these, since lines move. */
  readonly name: string;
  /** The helper as it is written there, such as `_.debounce`. */
  readonly callee: string;
  /** Undefined if they are spread from a list. */
  readonly args: readonly Argument[] | undefined;
  readonly handlings: readonly Handling[];
  /** The variable that holds the wrapper may hold another function instead. */
  readonly isOneOfSeveral: boolean;
  /** The helper is a global `_`, and nothing says which library that is. */
  readonly isLibraryGuessed: boolean;
  /** The most certain first. */
  readonly renewals: readonly Renewal[];
  /** It belongs to one instance of a component of this framework. */
  readonly owner?: FrameworkId;
  /** Where it is kept, if several instances may call it and its callback acts on one of them. */
  readonly sharedIn?: 'methods' | 'prototype' | 'module';
}

const CONTROL_NAME = /(^|\.)(cancel|clear|flush|stop|abort|reset|dispose|destroy)\w*$/;

/** Whether a member is named like one that ends the wait. */
export const isControlName = (path: string): boolean => CONTROL_NAME.test(path);

export const isCalling = ({ kind }: Pick<Handling, 'kind'>): boolean =>
  kind === 'called' || kind === 'listens' || kind === 'handed';

/** Whether all that is done with the wrapper was seen. */
export const isFollowed = ({ handlings }: Use): boolean =>
  handlings.every(({ kind }) => kind !== 'lost' && kind !== 'handed');
