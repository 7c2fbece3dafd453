import { type FunctionFacts, readFunction } from '../../source/signature/parameters.js';
import type { Feature, HostName } from '../../spec/contract.js';
import type { Trace } from '../../spec/judge/trace.js';
import type { Helper } from '../adapter.js';
import type { Framework } from '../hosts/frameworks/framework.js';
import type { PlaySettings } from '../play/play-settings.js';
import type { Player } from '../play/player.js';
import type { Target } from '../target.js';
import type { Convention } from './convention/convention.js';
import { playerFor } from './convention/player-for.js';
import { findFramework } from './find-framework.js';
import { attempt, RUNAWAY } from './probes.js';

/** Plays schedules on a bare function or class, under any convention that is to be tried. */
export class ConventionProber {
  readonly reading: FunctionFacts;
  readonly peer: Target['peer'];
  /** All calls share one `this`. With a new one each time, a helper that keeps its timer on `this` would seem to limit nothing. */
  playSettings: PlaySettings;
  /** Trials in which it had to be stopped, or overflowed the stack. Each takes long. */
  runaways = 0;
  private found: { framework: Framework | undefined } | undefined;

  constructor(
    readonly target: Target,
    readonly helper: Helper,
    host: HostName,
    /** What the profile that was asked for has. */
    readonly wanted: readonly Feature[],
  ) {
    this.reading = { ...readFunction(helper, target.source?.declaration()), calls: target.calls };
    this.peer = target.peer;
    this.playSettings = { host, hasOneReceiver: true };
  }

  /** Found when it is first needed, since that loads the framework. */
  get framework(): Framework | undefined {
    this.found ??= { framework: findFramework(this.target, this.reading, this.peer) };
    return this.found.framework;
  }

  /** A large module is not loaded anew for each of what may be hundreds of trials. */
  player(convention: Convention, onMade?: (made: unknown) => void): Player {
    const { target, helper } = this;
    return playerFor(
      target,
      convention,
      this.playSettings,
      onMade,
      target.isLarge ? () => helper : undefined,
    );
  }

  play(convention: Convention, text: string): Trace {
    const trace = attempt(this.player(convention), text);
    if (trace.refusal?.startsWith(RUNAWAY) || trace.crash?.message.includes('call stack')) this.runaways++;
    return trace;
  }

  /** What the helper returns, or why it does not. */
  peek(convention: Convention): { made?: unknown; error?: string } {
    let seen: { made: unknown } | undefined;
    const { refusal } = attempt(
      this.player(convention, (made) => {
        seen = { made };
      }),
      'wait=100 clock@0:forward=1',
    );
    return seen ?? { error: refusal };
  }
}
