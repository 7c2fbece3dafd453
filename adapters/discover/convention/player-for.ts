import type { FullAdapter, Helper } from '../../adapter.js';
import type { PlaySettings } from '../../play/play-settings.js';
import { Player } from '../../play/player.js';
import type { Target } from '../../target.js';
import { adapterOf } from './adapter-of.js';
import type { Convention } from './convention.js';

/** Plays a bare function or class under a convention. `onMade` is told what it returns. `shared` gives one copy for all plays. */
export function playerFor(
  target: Target,
  convention: Convention,
  playSettings: PlaySettings,
  onMade?: (made: unknown) => void,
  shared?: () => unknown,
): Player {
  const { name, isReloadable, load, peer } = target;
  const adapter = (): FullAdapter => adapterOf(convention, (shared ?? load)() as Helper, peer, onMade);
  return new Player(name, adapter, isReloadable && !shared, {
    ...playSettings,
    isGate: convention.form === 'gate',
  });
}
