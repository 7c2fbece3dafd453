import { invoke } from '../../adapters/adapter.js';
import { memberAt } from '../../adapters/discover/convention/members.js';
import { playerFor } from '../../adapters/discover/convention/player-for.js';
import { clock } from '../../adapters/hosts/clock.js';
import type { Player } from '../../adapters/play/player.js';
import type { Subject } from '../../adapters/play/subject.js';
import { identify } from '../../adapters/play/tokens.js';
import { unlessRefused } from '../../spec/errors.js';
import type { Delivery, Trace } from '../../spec/judge/trace.js';
import { withoutConditions } from '../../spec/schedule/conditions.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { Finding } from '../results.js';

/** How a test reads or writes a member of what the helper returned. */
export type Shape = 'function' | 'ref' | 'store' | 'value';

/** What replaying a witness shows about the test that it needs. */
export interface WitnessFacts {
  readonly trace: Trace;
  readonly usesFrames: boolean;
  readonly usesIdleTime: boolean;
  /** The simplest call that gives the same trace: `wrapper(1)`, or `wrapper.call(owner, 1)`. Absent if neither does. */
  readonly calledWith?: 'number' | 'receiver';
  /** The callback does not get that number as its first argument, so a test can tell runs apart only by time. */
  readonly losesNumbers: boolean;
  /** By path, the members that exist. The empty path is what the helper returned. */
  readonly shapes: Readonly<Record<string, Shape>>;
  /** The runs of the same schedule without its conditions, if the claim is that those change nothing. */
  readonly plainRuns?: readonly Delivery[];
}

function shapeOf(member: unknown): Shape {
  if (typeof member === 'function') return 'function';
  const { subscribe, __v_isRef: isRef } = Object(member) as Record<string, unknown>;
  return isRef ? 'ref' : typeof subscribe === 'function' ? 'store' : 'value';
}

/** Hands the helper each call's number in place of its usual five arguments, as a written test will. The first `keys` stay. */
function withNumbers(player: Player, hasReceiver: boolean, onLost: () => void): Player {
  const keys = player.playSettings.takesKeyFirst ? 1 : 0;
  const sent = new Map<unknown, unknown[]>();
  const restoring = player.withCallback(
    (callback) =>
      function (...args) {
        const value = keys > 0 ? args.at(-1) : args[0];
        if (!sent.has(value)) onLost();
        return callback.apply(this, sent.get(value) ?? args);
      },
  );
  return restoring.withWrapper((wrapper) => {
    function call(this: unknown, ...args: unknown[]): unknown {
      const number = identify(args);
      sent.set(number ?? args[0], args);
      const given = number === null ? args : [...args.slice(0, keys), number];
      return invoke(wrapper, hasReceiver ? this : undefined, given);
    }
    return Object.assign(call, {
      cancel: wrapper.cancel?.bind(wrapper),
      flush: wrapper.flush?.bind(wrapper),
    });
  });
}

const timingOf = ({ invocations, steps, crash }: Trace): string =>
  JSON.stringify([
    invocations.map(({ at }) => at),
    steps.map(({ promise }) => promise?.state),
    crash?.message,
  ]);

function simplestCall(
  player: Player,
  schedule: Schedule,
  trace: Trace,
): Pick<WitnessFacts, 'calledWith' | 'losesNumbers'> {
  for (const calledWith of ['number', 'receiver'] as const) {
    let losesNumbers = false;
    const onLost = (): void => {
      losesNumbers = true;
    };
    // A helper that takes its argument for an event may run away on a number.
    const simple = unlessRefused(() =>
      withNumbers(player, calledWith === 'receiver', onLost).playFresh(schedule),
    );
    if (simple && timingOf(simple) === timingOf(trace)) return { calledWith, losesNumbers };
  }
  return { losesNumbers: true };
}

function shapesOf(
  { found: { convention, target, player } }: Subject,
  { settings }: Schedule,
): WitnessFacts['shapes'] {
  const shapes: Record<string, Shape> = {};
  const onMade = (made: unknown): void => {
    for (const path of ['', 'pending', 'isPending', ...Object.values(convention?.members ?? {})]) {
      const member = memberAt(made, path);
      if (member !== undefined) shapes[path] = shapeOf(member);
    }
  };
  const watching = convention
    ? playerFor(target, convention, player.playSettings, onMade)
    : player.withWrapper(onMade);
  watching.playFresh({ settings, events: [] });
  return shapes;
}

/** Call it inside `inVirtualTime`. */
export function witnessFacts(subject: Subject, { witness, claim }: Finding): WitnessFacts {
  const schedule = parseSchedule(witness.schedule);
  const trace = subject.replay(schedule);
  const { usedFrames, usedIdleTime } = clock;
  return {
    trace,
    usesFrames: usedFrames,
    usesIdleTime: usedIdleTime,
    ...simplestCall(subject.found.player, schedule, trace),
    shapes: shapesOf(subject, schedule),
    ...(claim.kind === 'same-as-plain' && {
      plainRuns: subject.replay(withoutConditions(schedule)).invocations,
    }),
  };
}
