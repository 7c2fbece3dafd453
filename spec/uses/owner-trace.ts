// What is done to an owner, and what it is seen to do. All of it is plain data.

/** What events carry. Code has no reason to hold these words, so wherever one turns up, it came from that event. */
export const WORDS = ['quince', 'medlar', 'loquat'] as const;
export type Word = (typeof WORDS)[number];

/** Something that a user, a parent or another module can do to an owner. */
export interface Action {
  readonly id: string;
  /** In the code's own names, such as `onChange of <input>`. */
  readonly label: string;
  /**
   * `element`: a handler in the markup. `listener`: a function that was given to an event source. `callback`: one that
   * was given to other outside code, which may call it only once. `method`: one that the owner exports, returns or has
   * as a member. `input`: a new value for a prop or a store.
   */
  readonly kind: 'element' | 'listener' | 'callback' | 'method' | 'input';
  /** The event, method or input alone, such as `change`. */
  readonly name: string;
  /** A method that is private, or that the owner calls itself, so outside code may never call it. */
  readonly isInternal?: boolean;
}

export type Step =
  | {
      readonly do: 'fire';
      readonly action: Action;
      /** Empty for an input that is emptied. */
      readonly word: Word | '';
      /** It happens to a second instance of the owner. */
      readonly isOnSibling?: boolean;
      /** An argument such as `id`, which is otherwise the same each time, is another one. */
      readonly hasOtherKey?: boolean;
    }
  | { readonly do: 'wait'; readonly ms: number }
  /** From here on, a request that carries a word gets its reply only from a `reply` step. Others get theirs at once. */
  | { readonly do: 'hold' }
  | { readonly do: 'reply'; readonly word: Word }
  /** The parent renders again, with the same props. */
  | { readonly do: 'render' }
  | { readonly do: 'leave' };

export type Fire = Extract<Step, { do: 'fire' }>;

/** Arguments, or a value that is written. */
export interface Value {
  /** Cut short, for reports. */
  readonly text: string;
  /** Each single value in it by its path, such as `1.body.title`. */
  readonly leaves: Readonly<Record<string, string>>;
  /** The instance of the owner that it is, or that some part of it belongs to. */
  readonly instance?: number;
}

export interface Happening {
  readonly at: number;
  /** The index of the step during which it happened. -1 for the mount. */
  readonly step: number;
  /** The runs that it is part of or follows from, the outermost first. Replies and timers carry these on. */
  readonly within: readonly Run[];
  /** What is calling the owner's code. `effect` is also a render or a watcher, and `other` mostly what follows an `await`. */
  readonly caller: 'handler' | 'timer' | 'reply' | 'effect' | 'other';
}

/** What a step did, or a reply that came. */
export interface Stimulus extends Happening {
  readonly kind: 'event' | 'reply';
  readonly text: string;
  /** For a handler: how many parameters it declares. */
  readonly arity?: number;
}

export interface Made extends Happening {
  readonly kind: 'made';
  readonly use: string;
  /** Wrappers are numbered from 1, and one that the helper gives again keeps its number. */
  readonly wrapper: number;
}

/** A call of a wrapper, a set of an inline timer, a test of a gate, or a new value for a hook or an operator. */
export interface Call extends Happening {
  readonly kind: 'call';
  readonly use: string;
  /** 0 where there is no wrapper. */
  readonly wrapper: number;
  readonly value: Value;
  /** The delay of the first timer that it set. */
  delay?: number;
  returned?: 'nothing' | 'promise' | 'value';
  /** For a promise that was fulfilled: the value. */
  resolvedWith?: Value;
}

export interface Run extends Happening {
  readonly kind: 'run';
  readonly use: string;
  readonly value: Value;
  /** The call that it delivers. */
  readonly call?: Call;
  /** The instance of the owner that it got as `this`. */
  readonly receiver?: number;
  returnedFunction?: boolean;
}

/** A call of one of a wrapper's methods, such as `flush`. */
export interface Control extends Happening {
  readonly kind: 'control';
  readonly use: string;
  readonly name: string;
}

/** A call of outside code, or a write to state. */
export interface Effect extends Happening {
  readonly kind: 'outside' | 'write';
  /** The function or the state, by the code's name for it. */
  readonly sink: string;
  readonly value: Value;
  /** The instance whose prop or state it is. */
  readonly instance?: number;
  /** The function was given to the owner, as a prop or an argument. */
  readonly isGiven?: boolean;
  /** Its result was looked at, so it may only compute something. To await a result is not to look at it. */
  isRead?: boolean;
  isAwaited?: boolean;
}

/** A slip that the stubs and frameworks can see as it happens. */
export interface Slip extends Happening {
  readonly kind: 'slip';
  readonly slip:
    | 'called by useState'
    | 'returned to an event'
    | 'currentTarget expired'
    | 'other listener removed';
  /** The use whose wrapper it concerns, if that is known. */
  readonly use?: string;
  /** The listener that stays. */
  readonly action?: Action;
}

export interface Thrown extends Happening {
  readonly kind: 'error';
  readonly message: string;
}

export type Entry = Stimulus | Made | Call | Run | Control | Effect | Slip | Thrown;

export interface OwnerTrace {
  readonly steps: readonly Step[];
  readonly entries: readonly Entry[];
  /** The index of the first step of interest. Those before it bring the owner into the state that is needed. */
  readonly start: number;
  /** What can be done to the owner after the last step. */
  readonly actions: readonly Action[];
  /** False if a step had nothing to act on, as when its element was not shown or was disabled. */
  readonly isWhole: boolean;
  readonly canRender: boolean;
  readonly canLeave: boolean;
}

/** How a play departs from the code as it is written. */
export interface Variation {
  /** The use keeps its first wrapper or timer, which gets the latest callback and is never flushed. */
  readonly isKept?: boolean;
  /** The use limits nothing: each call runs the callback at once. */
  readonly isBypassed?: boolean;
  /** Each condition that a stub decides goes the other way, unless it stands between the event and the use. */
  readonly isContrary?: boolean;
  /** Conditions on stubs are answered for this use alone, where they otherwise are for all of the owner's. */
  readonly isAlone?: boolean;
  /** The conditions between an event and the use let it through, whatever the owner's state says. */
  readonly isForced?: boolean;
  readonly hasSibling?: boolean;
}
