import { fingerprint } from '../../spec/judge/trace.js';
import type { Player } from '../play/player.js';
import { CALLS, failsOrRejects, needsAsyncCallback } from './call/proof.js';
import { attempt } from './probes.js';

/** A wrapper takes a key first if calls with different first arguments all run, and those with the same one are limited. */
function withKeys(player: Player): Player {
  const burst = 'wait=100 call@1000 call@1002 call@1004 call@1006';
  if (attempt(player, burst).invocations.length !== 4) return player;
  const keyed = player.in({ takesKeyFirst: true });
  const runs = attempt(keyed, burst).invocations;
  if (![1, 2].includes(runs.length) || runs.some(({ call }) => call === null)) return player;
  const twoKeys = attempt(keyed, burst.replace(/ call@\d+/g, '$&$&:on=b')).invocations;
  const isLimited = (key: number): boolean =>
    twoKeys.filter(({ lane }) => lane === key).length === runs.length;
  return keyed.in({ knowsLatestKeyOnly: !isLimited(0) || !isLimited(1) });
}

/** The same player, with the settings that its target needs. */
export function findPlaySettings(start: Player): Player {
  const calls = `wait=400 ${CALLS}`;
  const isAsync = needsAsyncCallback(start.in({ hasOneReceiver: true, needsAsyncCallback: false }), calls);
  const one = start.in({ hasOneReceiver: true, needsAsyncCallback: isAsync });
  const each = one.in({ hasOneReceiver: false });
  const [withOne, withEach] = [attempt(one, calls), attempt(each, calls)];
  const isAlike =
    fingerprint(withOne) === fingerprint(withEach) && failsOrRejects(withOne) === failsOrRejects(withEach);
  const player = withKeys(isAlike ? each : one);
  const awaitsFlush = ['', 'leading=false trailing=true'].some((options) =>
    attempt(player, `wait=100 ${options} call@1000 call@1010 flush@1040`).invocations.some(
      ({ at, withinStep }) => at === 1040 && withinStep < 0,
    ),
  );
  return player.in({ awaitsFlush });
}
