import { FRAME } from '../../spec/judge/terms.js';
import { watchTime } from '../../spec/schedule/schedule.js';
import { type FakeClock, ownClock } from './runners.js';
import { indented, needsPlayer, type TestPlan } from './test-plan.js';

/** A test that advances a millisecond at a time takes about a second for this many. */
const MOST_STEPS = 50_000;

/** What Node's mock timers lack, or do otherwise than Node. */
const BEYOND_MOCK_TIMERS = /hrtime|setImmediate|[":]timers["/]|toPrimitive|Symbol\.dispose/;
/** What fake-timers lacks. Its `refresh` also revives a timer that was cleared, which Node's does not. */
const BEYOND_FAKE_TIMERS = /uptime|timeStamp|Temporal|\.refresh\b/;

const NODE_DELAYS = [
  'const setFakeTimeout = setTimeout; // On Node, unlike on fake timers, a delay under 1 ms takes 1 ms.',
  'globalThis.setTimeout = Object.assign((task, delay, ...args) => setFakeTimeout(task, delay >= 1 ? delay : 1, ...args), setFakeTimeout);',
];

/** How one test fakes and advances time. */
export class Time {
  readonly clock: FakeClock;
  /** The time at which the test ends. */
  readonly end: number;
  private readonly isLate: boolean;
  private readonly scale: number;

  constructor(private readonly plan: TestPlan) {
    const { schedule, reproduction, facts, finding, runner } = plan;
    const { events, settings } = schedule;
    const { trace } = facts;
    const { host, countsSeconds, countsTurns } = reproduction.recipe.playSettings;
    const code = reproduction.specifier === undefined ? (reproduction.bundle ?? '') : '';
    if (countsTurns) needsPlayer('it counts turns of the event loop');
    this.scale = countsSeconds ? 1000 : 1;
    this.end = Math.ceil(((events.at(-1)?.at ?? 0) + watchTime(schedule)) / 1000) * 1000 * this.scale;
    this.isLate = events.some(({ arrival, slow }) => arrival !== 'normal' || slow > 0);
    // Only the virtual clock reads odd delays, or refuses a canceller of another kind, as the host does.
    const needsHost =
      facts.usesIdleTime ||
      BEYOND_FAKE_TIMERS.test(code) ||
      (host === 'browser' && trace.since !== undefined && finding.onlyOn !== 'node');
    const needsMore =
      this.isLate ||
      this.end > MOST_STEPS ||
      trace.timerSkew > 0 ||
      trace.badDelay !== undefined ||
      trace.crash !== undefined ||
      trace.escapes.length > 0 ||
      settings.wait === 0 ||
      finding.claim.kind.startsWith('no-timer') ||
      events.some(({ kind, reaction, rejects }) => kind === 'clock' || reaction === 'throws' || rejects) ||
      BEYOND_MOCK_TIMERS.test(code);
    if (runner.clock.extras && needsHost) needsPlayer('fake-timers does not keep time as the host does');
    this.clock = runner.clock.extras || !(needsHost || needsMore) ? runner.clock : ownClock(host);
  }

  get extras(): NonNullable<FakeClock['extras']> {
    return this.clock.extras as NonNullable<FakeClock['extras']>;
  }

  ms(time: number): number {
    return time * this.scale;
  }

  /** Fakes the timers, and declares `now()`. */
  install(): string[] {
    const { facts, runner, reproduction } = this.plan;
    const { timerSkew, steps, invocations } = facts.trace;
    const hasFrames = facts.usesFrames && this.clock === runner.clock;
    const hasOddDelay =
      timerSkew > 0 ||
      invocations.some(({ at, withinStep }) => withinStep < 0 && steps.some((step) => step.at === at - 1));
    const needsNodeDelays =
      hasOddDelay && runner.clock.extras && reproduction.recipe.playSettings.host === 'node';
    return [
      ...this.clock.install,
      'const start = performance.now();',
      'const now = () => performance.now() - start;',
      ...(needsNodeDelays ? NODE_DELAYS : []),
      ...(hasFrames
        ? [
            `globalThis.requestAnimationFrame = (task) => setTimeout(() => task(performance.now()), ${FRAME} - (now() % ${FRAME}));`,
            'globalThis.cancelAnimationFrame = clearTimeout;',
          ]
        : []),
    ];
  }

  /** Declares `advanceTo(time)`. `act` is for a framework that must render after each timer. */
  advanceTo(act: ((statement: string) => string) | undefined, mayThrow: boolean): string[] {
    const { tick, tickAsync, extras } = this.clock;
    const fireOverdue = this.isLate ? extras?.fireOverdue : undefined;
    if (tickAsync && !act && !fireOverdue)
      return [`const advanceTo = (time) => ${tickAsync('time - now()')}${mayThrow ? '.catch(ignore)' : ''};`];
    if (this.end > MOST_STEPS) needsPlayer('it would take too many steps');
    const guarded = (statement: string): string =>
      mayThrow ? `try { ${statement} } catch (error) { ignore(error); }` : statement;
    const step = (statement: string): string => guarded(act?.(statement) ?? statement);
    return [
      'async function advanceTo(time) {',
      ...indented([
        'for (await microtasks(); now() < time; await microtasks()) {',
        ...indented(
          fireOverdue
            ? [step(fireOverdue), 'await microtasks();', `if (now() < time) ${step(`${tick('1')};`)}`]
            : [step(`${tick('1')};`)],
        ),
        '}',
      ]),
      '}',
    ];
  }
}
