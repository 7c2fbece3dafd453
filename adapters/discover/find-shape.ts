import type { Feature } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { FRAME } from '../../spec/judge/terms.js';
import { describeCrash, fingerprint, type Trace } from '../../spec/judge/trace.js';
import { steadyCalls } from '../../spec/profiles/profile.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { clock } from '../hosts/clock.js';
import { misbehaviour, type Player } from '../play/player.js';
import type { Convention } from './convention.js';
import { type Members, membersOf } from './holder.js';
import { measureEdges, numberSpy, probe } from './probes.js';
import { SHAPES, type Shape, USUAL_SHAPE } from './shapes.js';

export type PlayerFor = (convention: Convention) => Player;

const CALLS = `call@1000 ${steadyCalls(1010, 1610, 150)}`;

/** One receiver throughout, so that state kept on `this` cannot pass for no throttling. */
const onTrial = (shape: Shape): Convention => ({ shape, isPerReceiver: true });

/** A wrong guess can make good code run away. That rules out the guess, not the code. */
function attempt(player: Player, schedule: string): Trace | undefined {
  try {
    return probe(player, schedule);
  } catch (error) {
    if (clock.fault) return undefined;
    throw error;
  }
}

function waitHasEffect(player: Player, { needs }: Shape): boolean {
  const [short, long] = [100, 400].map((wait) => attempt(player, `wait=${wait} ${CALLS}`));
  if (!short?.invocations.length || !long || short.crash || fingerprint(short) === fingerprint(long))
    return false;
  if (needs === 'fallback') return short.fallbacks.length > 0;
  if (needs !== 'limit') return true;
  const raised = attempt(player, `wait=400 limit=2 ${CALLS}`);
  return raised !== undefined && fingerprint(raised) !== fingerprint(long);
}

/** For code too broken to throttle: it runs the callback, and it does arithmetic with the wait. */
function waitIsRead(playerFor: PlayerFor, shape: Shape): boolean {
  const waitStandIn = numberSpy(100);
  const trace = attempt(playerFor({ ...onTrial(shape), waitStandIn }), `wait=100 ${CALLS}`);
  return waitStandIn.wasRead && trace !== undefined && !trace.crash && trace.invocations.length > 0;
}

function runsOnFrames(player: Player): boolean {
  const { invocations = [] } = attempt(player, 'wait=100 call@1 call@2') ?? {};
  return (
    clock.usedFrames &&
    invocations.length === 1 &&
    invocations[0]?.at === FRAME &&
    measureEdges(player).leading
  );
}

function findMembers(playerFor: PlayerFor, shape: Shape): Members | undefined {
  let members: Members | undefined;
  const apply: Shape['apply'] = (helper, parts) => {
    const returned = shape.apply(helper, parts);
    members = membersOf(returned);
    return returned;
  };
  probe(playerFor({ shape: { ...shape, apply } }), 'wait=100 call@0');
  return members;
}

/** Reports a crash under the usual convention, which says more than "cannot tell". */
function refuseCrash(playerFor: PlayerFor): void {
  const waitStandIn = numberSpy(100);
  for (const text of ['wait=100 call@0', 'wait=100 call@0 call@10', `wait=100 ${CALLS}`]) {
    const player = playerFor({ shape: USUAL_SHAPE, waitStandIn });
    const { crash } = probe(player, text);
    const isMisuse = !waitStandIn.wasRead && /^TypeError/.test(crash?.message ?? '');
    if (crash && !isMisuse)
      throw misbehaviour(player.name, `failed. ${describeCrash(crash)}`, parseSchedule(text));
  }
}

export class UnknownConventionError extends CannotJudgeError {}

export function findShape(playerFor: PlayerFor, wanted: readonly Feature[]): Convention {
  const isWanted = ({ needs }: Shape): boolean => needs !== undefined && wanted.includes(needs);
  const shapes = [...SHAPES.filter(isWanted), ...SHAPES.filter((shape) => !isWanted(shape))];
  const shape =
    shapes.find((candidate) => waitHasEffect(playerFor(onTrial(candidate)), candidate)) ??
    SHAPES.slice(0, 2).find((candidate) => waitIsRead(playerFor, candidate));
  if (shape) {
    const [shared, distinct] = [onTrial(shape), { shape }].map((convention) =>
      fingerprint(probe(playerFor(convention), `wait=400 ${CALLS}`)),
    );
    return { shape, isPerReceiver: shared !== distinct, members: findMembers(playerFor, shape) };
  }
  const usual = playerFor({ shape: USUAL_SHAPE });
  if (runsOnFrames(usual))
    return { shape: USUAL_SHAPE, fixedWait: FRAME, members: findMembers(playerFor, USUAL_SHAPE) };
  refuseCrash(playerFor);
  const { refusal, crash, invocations } = probe(usual, `wait=100 ${CALLS}`);
  const seen =
    refusal ??
    crash?.message ??
    (invocations.length > 0 ? 'the wait had no effect' : 'the callback never ran');
  throw new UnknownConventionError(`Cannot tell how to call ${usual.name}. Called as (fn, wait): ${seen}.`);
}
