// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of a test
import { laneName, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import type { Driver } from './forms/driver.js';
import type { TestParts } from './test-parts.js';
import { indented, needsPlayer } from './test-plan.js';

/** What the test must watch besides the runs. */
export function observerLines(parts: TestParts): string[] {
  const { plan, claim } = parts;
  const { escapes, crash } = plan.facts.trace;
  const isUnhandled =
    claim === 'all-handled' || [...escapes, crash].some((each) => each?.where === 'promise');
  // A mended helper may pass on a rejection that this one swallows.
  const listens =
    isUnhandled ||
    (parts.mayFail && !parts.watchesPromises && plan.runner.hasRealProcess && parts.isCallbackAsync);
  if (listens && !plan.runner.hasRealProcess) needsPlayer('Jest hides unhandled rejections');
  const when = (condition: unknown, ...lines: string[]): string[] => (condition ? lines : []);
  return [
    ...when(
      parts.calls.events.some(({ value }) => value === 'function'),
      'const noop = () => {};',
    ),
    ...when(parts.mayFail, "const failure = new Error('planned');"),
    ...when(parts.mayThrow, 'function ignore(error) { if (error && error !== failure) throw error; }'),
    ...when(
      listens,
      'const unhandled = [];',
      "process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => unhandled.push(reason));",
    ),
    ...when(
      parts.watchesPromises,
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
      `const owners = [${Array(parts.lanes).fill('{}').join(', ')}];`,
    ),
    ...when(
      plan.reproduction.features.includes('fallback'),
      'const diverted = [];',
      'const fallback = (call) => diverted.push(call) && `fallback ${call}`;',
    ),
  ];
}

/** What the callback does for one call, besides noting the run. */
function reactionLines(parts: TestParts, event: ScheduleEvent, call: number): string[] {
  const { reaction, slow, takes, rejects, lane } = event;
  const falsy = event.result ?? (event.falsy ? '0' : undefined);
  const driver = parts.wrappers.drivers[lane] as Driver;
  const { steps, invocations } = parts.plan.facts.trace;
  const ownRun = invocations.findIndex((run) => run.call === call);
  const recall = steps.find(
    (step) => step.fromCallback && step.kind === 'call' && step.runsBefore === ownRun + 1,
  );
  const reason = falsy ?? 'failure';
  const isRejected =
    rejects || (reaction === 'throws' && parts.plan.reproduction.recipe.playSettings.needsAsyncCallback);
  const value = falsy ?? '`result ${call}`';
  const outcome = isRejected
    ? `Promise.reject(${reason})`
    : parts.isCallbackAsync
      ? `Promise.resolve(${value})`
      : value;
  const statements = [
    slow > 0 && parts.time.extras.block(`${parts.time.ms(slow)}`),
    reaction === 'recalls' && `${parts.call(driver, recall?.call ?? parts.calls.events.length + 1, lane)};`,
    reaction === 'cancels' && `${parts.control(driver, 'cancel')};`,
    reaction === 'flushes' && `${parts.control(driver, 'flush')};`,
    reaction === 'throws' && !isRejected && `throw ${reason};`,
    takes > 0 &&
      `return new Promise((resolve, reject) => setTimeout(${isRejected ? `reject, ${takes}, ${reason}` : `resolve, ${takes}, ${value}`}));`,
    takes === 0 && (isRejected || (falsy !== undefined && reaction !== 'throws')) && `return ${outcome};`,
  ].filter((statement) => statement !== false);
  if (statements.length === 0) return [];
  return [
    `if (${parts.calls.isFirstRun(call)}) ${statements.length === 1 ? statements[0] : `{ ${statements.join(' ')} }`}`,
  ];
}

export function callbackLines(parts: TestParts): string[] {
  const { claim, lanes } = parts;
  const parameters =
    claim === 'arguments' ? '...args' : claim === 'latest-callback' ? 'call, isStale' : 'call';
  const fields = [
    lanes > 1 && 'wrapper',
    parameters.replace('...', ''),
    claim === 'this' && 'self: this',
    'at: now()',
  ];
  const note = `runs.push({ ${fields.filter(Boolean).join(', ')} })`;
  const reactions = parts.calls.events.flatMap((event, index) => reactionLines(parts, event, index + 1));
  const result = parts.isCallbackAsync
    ? 'Promise.resolve(`result ${call}`)'
    : /returns|settles|promises/.test(claim)
      ? '`result ${call}`'
      : undefined;
  const first = claim === 'arguments' && (reactions.length > 0 || result) ? ['const [call] = args;'] : [];
  const body = indented([...first, `${note};`, ...reactions, ...(result ? [`return ${result};`] : [])]);
  if (lanes > 1) {
    const names = Array.from({ length: lanes }, (_, lane) => [
      parts.callbackName(lane),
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
