// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of a test
import { quoted } from '../../properties/repro/argument-source.js';
import type { Step } from '../../spec/judge/trace.js';
import { eventData } from '../../spec/schedule/format.js';
import { laneName, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import { Calls } from './calls.js';
import type { Driver } from './forms/driver.js';
import { Wrappers } from './forms/index.js';
import { helperImport, memberSource } from './helper-import.js';
import { Assertions } from './plain-assertions.js';
import { importLine } from './runners.js';
import { indented, isInstalled, needsPlayer, type TestCode, type TestPlan } from './test-plan.js';
import { Time } from './time.js';

/** The settings and event fields that this file can write. A schedule with any other gets the player. */
const KNOWN = new Set(
  `wait leading trailing debounceMode maxWait limit own unset other sharedOptions callback strictMode callsOnMount
  kind at on arrival reaction slow upcomingOnly shift args falsy takes rejects newWait value result`.split(
    /\s+/,
  ),
);

/** From this many plain calls at equal gaps on, they are written as a loop. */
const SHORTEST_LOOP = 6;
const MOST_STATEMENTS = 80;

const WITH_RESOLVERS =
  'Promise.withResolvers ??= () => { const own = {}; own.promise = new Promise((resolve, reject) => Object.assign(own, { resolve, reject })); return own; };';

/** Writes the test that a person would: fake the timers, import, call, advance, assert. */
class PlainTest {
  private readonly calls: Calls;
  private readonly time: Time;
  private readonly helper: ReturnType<typeof helperImport>;
  private readonly wrappers: Wrappers;
  private readonly lanes: number;
  private readonly mayThrow: boolean;
  /** The test handles each promise that a call returns, and notes how it settles. */
  private readonly watchesPromises: boolean;

  constructor(private readonly plan: TestPlan) {
    const { events, settings } = plan.schedule;
    const { steps } = plan.facts.trace;
    const words = [settings, ...events.map(eventData)]
      .flatMap(Object.entries)
      .filter(([, value]) => value !== undefined);
    for (const [word] of words) if (!KNOWN.has(word)) needsPlayer(`the schedule has ${word}`);
    if (plan.finding.claim.kind === 'collected') needsPlayer('it measures what is kept in memory');
    if (!plan.facts.calledWith && this.claim !== 'arguments') needsPlayer('its argument must be an event');
    this.lanes =
      Math.max(settings.other || settings.sharedOptions ? 1 : 0, ...events.map(({ lane }) => lane)) + 1;
    if (this.lanes > 3) needsPlayer('it has many wrappers');
    this.mayThrow = events.some(({ reaction }) => reaction === 'throws');
    const mayReject =
      this.mayFail ||
      events.some(({ kind }) => kind !== 'call') ||
      steps.some(({ promise }) => promise?.state === 'rejected');
    this.watchesPromises =
      /settles|promises/.test(this.claim) || (mayReject && steps.some(({ promise }) => promise));
    this.calls = new Calls(plan);
    this.time = new Time(plan);
    this.helper = helperImport(plan);
    this.wrappers = new Wrappers(plan, this.helper.callee, this.lanes, (lane) => this.callbackName(lane));
  }

  write(): TestCode {
    const { plan, time, helper, wrappers } = this;
    const { runner, finding, reproduction } = plan;
    const [first] = wrappers.drivers as [Driver];
    const callbacks = this.callbacks();
    const statements = this.statements();
    if (statements.length > MOST_STATEMENTS) needsPlayer('it has too many events');
    const needsDom = first.needsDom || reproduction.readsDom;
    const environment = needsDom ? runner.domEnvironment?.((name) => isInstalled(plan, name)) : undefined;
    const advanceTo = time.advanceTo(first.act, this.mayThrow);
    const body = [
      ...(reproduction.recipe.playSettings.host === 'browser' && !needsDom
        ? ['globalThis.window ??= globalThis.self ??= globalThis;']
        : []),
      ...(reproduction.usesWithResolvers ? [WITH_RESOLVERS] : []),
      ...time.install(),
      ...advanceTo,
      ...this.observers(),
      helper.line,
      '',
      ...callbacks,
      ...wrappers.setUp(),
      ...statements,
      '',
      ...new Assertions(plan, this.calls, this.lanes, this.sharedReceiver).lines(),
    ];
    const named = Object.entries(first.imports ?? {}).filter(([, names]) => names.length > 0);
    const lines = [
      ...(needsDom && !environment ? [importLine(runner, '', "'./page.cjs'")] : []),
      ...runner.imports,
      ...(helper.needsRequire ? ["import { createRequire } from 'node:module';"] : []),
      ...Object.entries(time.clock.imports ?? {}).map(([name, from]) =>
        importLine(runner, name, quoted(from)),
      ),
      ...named.map(([from, names]) => importLine(runner, `{ ${names.join(', ')} }`, quoted(from))),
      '',
      ...(helper.needsRequire ? ['const require = createRequire(import.meta.url);'] : []),
      ...(advanceTo.length > 1 ? ['const microtasks = () => new Promise(process.nextTick);'] : []),
      '',
      `test(${quoted(finding.expected)}, async (${runner.testParameter}) => {`,
      ...indented(body),
      '});',
    ];
    return { lines, ...(environment && { docblock: `/** ${environment} */` }) };
  }

  private get claim(): string {
    return this.plan.finding.claim.kind;
  }

  private get mayFail(): boolean {
    return this.mayThrow || this.plan.schedule.events.some(({ rejects }) => rejects);
  }

  private get sharedReceiver(): string | undefined {
    const { hasOneReceiver } = this.plan.reproduction.recipe.playSettings;
    return this.wrappers.drivers[0]?.receiver ?? (hasOneReceiver ? 'owners[0]' : undefined);
  }

  private callbackName(lane: number): string {
    return this.lanes === 1 ? 'callback' : `callback${laneName(lane).toUpperCase()}`;
  }

  /** What the test must watch besides the runs. */
  private observers(): string[] {
    const { plan, claim } = this;
    const { escapes, crash } = plan.facts.trace;
    const isUnhandled =
      claim === 'all-handled' || [...escapes, crash].some((each) => each?.where === 'promise');
    // A mended helper may pass on a rejection that this one swallows.
    const listens =
      isUnhandled ||
      (this.mayFail && !this.watchesPromises && plan.runner.hasRealProcess && this.isCallbackAsync);
    if (listens && !plan.runner.hasRealProcess) needsPlayer('Jest hides unhandled rejections');
    const when = (condition: unknown, ...lines: string[]): string[] => (condition ? lines : []);
    return [
      ...when(
        this.calls.events.some(({ value }) => value === 'function'),
        'const noop = () => {};',
      ),
      ...when(this.mayFail, "const failure = new Error('planned');"),
      ...when(this.mayThrow, 'function ignore(error) { if (error && error !== failure) throw error; }'),
      ...when(
        listens,
        'const unhandled = [];',
        "process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => unhandled.push(reason));",
      ),
      ...when(
        this.watchesPromises,
        'const settled = {};',
        'const observe = (call, promise) => promise?.then?.(',
        '  (value) => { settled[call] = { at: now(), value }; },',
        '  (reason) => { settled[call] = { at: now(), reason }; },',
        ');',
      ),
      ...when(
        claim === 'sound-delays',
        'const [delays, setTimer] = [[], setTimeout];',
        'globalThis.setTimeout = Object.assign((task, delay = 0, ...args) => delays.push(delay) && setTimer(task, delay, ...args), setTimer);',
      ),
      ...when(
        plan.reproduction.recipe.playSettings.hasOneReceiver,
        `const owners = [${Array(this.lanes).fill('{}').join(', ')}];`,
      ),
      ...when(
        plan.reproduction.features.includes('fallback'),
        'const diverted = [];',
        'const fallback = (call) => diverted.push(call) && `fallback ${call}`;',
      ),
    ];
  }

  private get isCallbackAsync(): boolean {
    const { schedule, reproduction } = this.plan;
    return (
      schedule.settings.callback === 'async' ||
      reproduction.recipe.playSettings.needsAsyncCallback === true ||
      schedule.events.some(({ takes, rejects }) => takes > 0 || rejects)
    );
  }

  /** What the callback does for one call, besides noting the run. */
  private reactions(event: ScheduleEvent, call: number): string[] {
    const { reaction, slow, takes, rejects, lane } = event;
    const falsy = event.result ?? (event.falsy ? '0' : undefined);
    const driver = this.wrappers.drivers[lane] as Driver;
    const { steps, invocations } = this.plan.facts.trace;
    const ownRun = invocations.findIndex((run) => run.call === call);
    const recall = steps.find(
      (step) => step.fromCallback && step.kind === 'call' && step.runsBefore === ownRun + 1,
    );
    const reason = falsy ?? 'failure';
    const isRejected =
      rejects || (reaction === 'throws' && this.plan.reproduction.recipe.playSettings.needsAsyncCallback);
    const value = falsy ?? '`result ${call}`';
    const outcome = isRejected
      ? `Promise.reject(${reason})`
      : this.isCallbackAsync
        ? `Promise.resolve(${value})`
        : value;
    const statements = [
      slow > 0 && this.time.extras.block(`${this.time.ms(slow)}`),
      reaction === 'recalls' && `${this.call(driver, recall?.call ?? this.calls.events.length + 1, lane)};`,
      reaction === 'cancels' && `${this.control(driver, 'cancel')};`,
      reaction === 'flushes' && `${this.control(driver, 'flush')};`,
      reaction === 'throws' && !isRejected && `throw ${reason};`,
      takes > 0 &&
        `return new Promise((resolve, reject) => setTimeout(${isRejected ? `reject, ${takes}, ${reason}` : `resolve, ${takes}, ${value}`}));`,
      takes === 0 && (isRejected || (falsy !== undefined && reaction !== 'throws')) && `return ${outcome};`,
    ].filter((statement) => statement !== false);
    if (statements.length === 0) return [];
    return [
      `if (${this.calls.isFirstRun(call)}) ${statements.length === 1 ? statements[0] : `{ ${statements.join(' ')} }`}`,
    ];
  }

  private callbacks(): string[] {
    const { claim, lanes } = this;
    const parameters =
      claim === 'arguments' ? '...args' : claim === 'latest-callback' ? 'call, isStale' : 'call';
    const fields = [
      lanes > 1 && 'wrapper',
      parameters.replace('...', ''),
      claim === 'this' && 'self: this',
      'at: now()',
    ];
    const note = `runs.push({ ${fields.filter(Boolean).join(', ')} })`;
    const reactions = this.calls.events.flatMap((event, index) => this.reactions(event, index + 1));
    const result = this.isCallbackAsync
      ? 'Promise.resolve(`result ${call}`)'
      : /returns|settles|promises/.test(claim)
        ? '`result ${call}`'
        : undefined;
    const first = claim === 'arguments' && (reactions.length > 0 || result) ? ['const [call] = args;'] : [];
    const body = indented([...first, `${note};`, ...reactions, ...(result ? [`return ${result};`] : [])]);
    if (lanes > 1) {
      const names = Array.from({ length: lanes }, (_, lane) => [
        this.callbackName(lane),
        `callbackOf('${laneName(lane)}')`,
      ]);
      return [
        'const runs = [];',
        `const callbackOf = (wrapper) => function (${parameters}) {`,
        ...body,
        '};',
        `const ${names.map((pair) => pair.join(' = ')).join(', ')};`,
      ];
    }
    const isShort = body.length === 1 && claim !== 'this';
    return [
      'const runs = [];',
      ...(isShort
        ? [`const callback = (${parameters}) => { ${note}; };`]
        : [`function callback(${parameters}) {`, ...body, '}']),
    ];
  }

  private call(driver: Driver, call: number | 'call', lane: number): string {
    const { facts, reproduction } = this.plan;
    const ownReceiver =
      this.claim === 'this' || facts.calledWith === 'receiver' ? `{ owns: ${call} }` : undefined;
    const receiver = reproduction.recipe.playSettings.hasOneReceiver ? `owners[${lane}]` : ownReceiver;
    const source = driver.call(call === 'call' ? [call] : this.calls.argumentsOf(call), receiver);
    return this.watchesPromises ? `observe(${call}, ${source})` : source;
  }

  private control({ made, key }: Driver, name: 'cancel' | 'flush', args = ''): string {
    const source = `${memberSource(made, this.plan.reproduction.recipe.convention?.members[name] ?? name)}(${key ?? args})`;
    const isPromised = this.plan.facts.trace.steps.some(({ kind, promise }) => kind === name && promise);
    return isPromised && this.watchesPromises ? `observe('${name}', ${source})` : source;
  }

  /** The statement that reads what the claim is about, where that must happen before or after this step. */
  private reading(step: Step | undefined, isAfter: boolean): string[] {
    const { finding, facts, reproduction } = this.plan;
    const { claim } = finding;
    const { steps } = facts.trace;
    if (claim.kind === 'pending' && steps[claim.step] === step && (!step || claim.isAfter === isAfter)) {
      const path =
        reproduction.recipe.convention?.members.pending ?? (facts.shapes.pending ? 'pending' : 'isPending');
      const suffix = { function: '()', ref: '.value', store: '', value: '' }[facts.shapes[path] ?? 'value'];
      return [
        `const wasPending = ${memberSource((this.wrappers.drivers[step?.lane ?? 0] as Driver).made, path)}${suffix};`,
      ];
    }
    const leaky = steps.find(({ kind, timersAfter }) => kind === 'cancel' && timersAfter > 0);
    if (claim.kind === 'no-timer-after-cancel' && leaky?.fromCallback) needsPlayer('the callback cancels');
    const isDue =
      claim.kind === 'no-timer-when-idle'
        ? !step
        : claim.kind === 'no-timer-after-cancel' && isAfter && step === leaky;
    return isDue ? [`const timersLeft = ${this.time.extras.countTimers};`] : [];
  }

  private act(event: ScheduleEvent, call: number): string[] {
    const { kind, lane, shift, newWait, upcomingOnly } = event;
    const driver = this.wrappers.drivers[lane] as Driver;
    const { claim } = this.plan.finding;
    const guarded = (statement: string): string =>
      this.mayThrow ? `try { ${statement} } catch (error) { ignore(error); }` : statement;
    const settle =
      driver.settle ??
      (kind === 'flush' && this.plan.reproduction.recipe.playSettings.awaitsFlush
        ? 'await new Promise(process.nextTick);'
        : []);
    const acting = (source: string): string[] =>
      [guarded(driver.act?.(`${source};`) ?? `${source};`), settle].flat();
    const missing = (): never => needsPlayer(`the schedule has ${kind}`);
    switch (kind) {
      case 'call':
        if (call === 1 && driver.makesFirstCall) return [];
        return (claim.kind === 'returns' || claim.kind === 'diverted') && claim.call === call
          ? ['let returned;', ...acting(`returned = ${this.call(driver, call, lane)}`)]
          : acting(this.call(driver, call, lane));
      case 'cancel':
      case 'flush':
        return acting(this.control(driver, kind, upcomingOnly ? '{ upcomingOnly: true }' : ''));
      case 'abort':
        return acting(`controller${this.lanes > 1 ? laneName(lane).toUpperCase() : ''}.abort()`);
      case 'clock':
        return [
          this.time.extras.setSystemTime(
            `Date.now() ${shift < 0 ? '-' : '+'} ${this.time.ms(Math.abs(shift))}`,
          ),
        ];
      case 'render':
        return [driver.render?.(newWait) ?? missing()];
      case 'unmount':
      case 'end':
        return [driver[kind] ?? missing()];
      default:
        return missing();
    }
  }

  private advance({ at, arrival }: ScheduleEvent): string[] {
    const time = this.time.ms(at);
    if (arrival === 'normal') return [`await advanceTo(${time});`];
    const block = `${this.time.extras.block(`Math.max(0, ${time} - now())`)} // the event loop is busy, so no timer fires`;
    return [
      arrival === 'first' ? `await advanceTo(${time - 1});` : 'await new Promise(process.nextTick);',
      block,
    ];
  }

  /** How many events from this one on are plain calls at equal gaps. */
  private streamLength(start: number): number {
    const { events } = this.plan.schedule;
    const [first, second] = [events[start] as ScheduleEvent, events[start + 1]];
    const gap = (second?.at ?? 0) - first.at;
    const length = events
      .slice(start)
      .findIndex(
        (event, index) =>
          event.kind !== 'call' ||
          Object.keys(eventData(event)).length > 2 ||
          event.at !== first.at + index * gap,
      );
    return /pending|returns|diverted|arguments/.test(this.claim)
      ? 0
      : length < 0
        ? events.length - start
        : length;
  }

  private statements(): string[] {
    const { events } = this.plan.schedule;
    const steps = this.plan.facts.trace.steps.filter(({ fromCallback }) => !fromCallback);
    const [driver] = this.wrappers.drivers as [Driver];
    const lines: string[] = [];
    let [call, stepIndex] = [0, 0];
    for (let index = 0; index < events.length; ) {
      const event = events[index] as ScheduleEvent;
      if (event.at !== (events[index - 1]?.at ?? 0)) lines.push(...this.advance(event));
      const length = this.streamLength(index);
      if (length >= SHORTEST_LOOP && !this.mayThrow) {
        const gap = this.time.ms((events[index + 1] as ScheduleEvent).at - event.at);
        const statement = `${this.call(driver, 'call', 0)};`;
        const advance =
          gap > 0
            ? [
                `await advanceTo(${event.at > 0 ? `${this.time.ms(event.at)} + ` : ''}(call - ${call + 1}) * ${gap});`,
              ]
            : [];
        lines.push(
          `for (let call = ${call + 1}; call <= ${call + length}; call++) {`,
          ...indented([...advance, driver.act?.(statement) ?? statement, driver.settle ?? []].flat()),
          '}',
        );
        [index, call, stepIndex] = [index + length, call + length, stepIndex + length];
        continue;
      }
      const step = /clock|render/.test(event.kind) ? undefined : steps[stepIndex++];
      const reading = (isAfter: boolean): string[] => (step ? this.reading(step, isAfter) : []);
      lines.push(...reading(false), ...this.act(event, event.kind === 'call' ? ++call : 0), ...reading(true));
      index++;
    }
    // The last word of `pending()` is read right after the last timer.
    const end = this.claim === 'pending' ? this.time.ms(this.plan.facts.trace.endedAt) : this.time.end;
    return [...lines, `await advanceTo(${end});`, ...this.reading(undefined, true)];
  }
}

/** Throws `NeedsPlayer` where plain code cannot express the witness. */
export const plainTest = (plan: TestPlan): TestCode => new PlainTest(plan).write();
