import { posix } from 'node:path';
/** How a test fakes time. Each method gives source text. */
export interface FakeClock {
  /** Default imports, by name. */
  readonly imports?: Readonly<Record<string, string>>;
  readonly install: readonly string[];
  tick(ms: string): string;
  /** Absent if the test must run the microtasks itself. */
  tickAsync?(ms: string): string;
  /** Absent where the clock cannot do it. */
  readonly extras?: {
    /** Time passes and no timer fires. */
    block(ms: string): string;
    /** After `block`, if `tick` would leave the overdue timers out. */
    readonly fireOverdue?: string;
    setSystemTime(time: string): string;
    readonly countTimers: string;
  };
}

/** What `--repro-with` chooses. */
export interface TestRunner {
  readonly extension: string;
  readonly command: string;
  /** The argument with which the command runs every test in a folder. */
  testsIn(folder: string): string;
  readonly isCommonJs?: boolean;
  /** It compiles TypeScript and resolves imports by the project's own configuration. */
  readonly compiles?: boolean;
  /** The docblock tag that gives a test a DOM, if there is one. */
  domEnvironment?(isInstalled: (name: string) => boolean): string | undefined;
  /** A test sees the real `process`, and so can listen for unhandled rejections. */
  readonly hasRealProcess: boolean;
  readonly imports: readonly string[];
  readonly testParameter: string;
  readonly clock: FakeClock;
  assertTrue(condition: string, message: string): string;
  assertEqual(actual: string, expected: string): string;
}

/** At the epoch, or with `performance.now()` at 0, a helper that starts with `last = 0` takes the first call for a second. */
const START = "new Date('2026-01-01')";
const A_DAY_ON = '(86_400_000); // so that performance.now() is far from 0';
const UNFAKED = "['nextTick', 'queueMicrotask']";

const NODE_TEST = {
  extension: '.mjs',
  command: 'node --test',
  // Node takes a folder for a module to run. It expands the pattern itself.
  testsIn: (folder: string) => posix.join(folder, '**/*.test.mjs'),
  hasRealProcess: true,
  imports: ["import assert from 'node:assert/strict';", "import { test } from 'node:test';"],
  testParameter: 't',
  assertTrue: (condition: string, message: string) => `assert.ok(${condition}, ${message});`,
  assertEqual: (actual: string, expected: string) => `assert.deepEqual(${actual}, ${expected});`,
};

const methodsOfClock: Pick<FakeClock, 'tick' | 'tickAsync'> = {
  tick: (ms) => `clock.tick(${ms})`,
  tickAsync: (ms) => `clock.tickAsync(${ms})`,
};

/** For what Node's mock timers cannot do: the virtual clock, from a file beside the test. */
export const ownClock = (host: string): FakeClock => ({
  imports: { FakeTimers: './clock.cjs' },
  install: [`const clock = FakeTimers.install('${host}');`, 't.after(() => clock.uninstall());'],
  ...methodsOfClock,
  extras: {
    block: (ms) => `clock.block(${ms});`,
    setSystemTime: (time) => `clock.setSystemTime(${time});`,
    countTimers: 'clock.countTimers()',
  },
});

/** vitest and Jest wrap fake-timers, which leaves its clock on each function that it fakes. */
const wrappedClock = (api: 'vi' | 'jest', install: readonly string[]): FakeClock => ({
  install: [...install, `${api}.advanceTimersByTime${A_DAY_ON}`],
  tick: (ms) => `${api}.advanceTimersByTime(${ms})`,
  tickAsync: (ms) => `${api}.advanceTimersByTimeAsync(${ms})`,
  extras: {
    block: (ms) => `setTimeout.clock.now += ${ms};`,
    // Older releases throw in `jump` if no timer was ever set.
    fireOverdue: `if (${api}.getTimerCount() > 0) setTimeout.clock.jump(0);`,
    setSystemTime: (time) => `${api}.setSystemTime(${time});`,
    countTimers: `${api}.getTimerCount()`,
  },
});

const expectEqual = (actual: string, expected: string): string => `expect(${actual}).toEqual(${expected});`;

export const RUNNERS = {
  node: {
    ...NODE_TEST,
    clock: {
      install: [
        `t.mock.timers.enable({ now: ${START} });`,
        "t.mock.method(performance, 'now', () => Date.now());",
      ],
      tick: (ms) => `t.mock.timers.tick(${ms})`,
    },
  },
  'fake-timers': {
    ...NODE_TEST,
    clock: {
      imports: { FakeTimers: '@sinonjs/fake-timers' },
      install: [
        `const clock = FakeTimers.install({ now: ${START}, toNotFake: ${UNFAKED} });`,
        't.after(() => clock.uninstall());',
        `clock.tick${A_DAY_ON}`,
      ],
      ...methodsOfClock,
      extras: {
        block: (ms) => `clock.now += ${ms};`,
        fireOverdue: 'clock.jump(0);',
        setSystemTime: (time) => `clock.setSystemTime(${time});`,
        countTimers: 'clock.countTimers()',
      },
    },
  },
  vitest: {
    extension: '.mjs',
    command: 'npx vitest run',
    testsIn: (folder) => folder,
    compiles: true,
    domEnvironment(isInstalled) {
      const name = ['jsdom', 'happy-dom'].find(isInstalled);
      return name && `@vitest-environment ${name}`;
    },
    hasRealProcess: true,
    imports: ["import { expect, onTestFinished, test, vi } from 'vitest';"],
    testParameter: '',
    clock: wrappedClock('vi', [
      `vi.useFakeTimers({ now: ${START} });`,
      'onTestFinished(() => void vi.useRealTimers());',
    ]),
    assertTrue: (condition, message) => `expect(${condition}, ${message}).toBe(true);`,
    assertEqual: expectEqual,
  },
  jest: {
    // Jest 29 finds no test that ends in .cjs.
    extension: '.js',
    command: 'npx jest',
    testsIn: (folder) => folder,
    isCommonJs: true,
    compiles: true,
    domEnvironment: () => '@jest-environment jsdom',
    hasRealProcess: false,
    imports: [],
    testParameter: '',
    clock: wrappedClock('jest', [`jest.useFakeTimers({ now: ${START}, doNotFake: ${UNFAKED} });`]),
    assertTrue: (condition) => `expect(${condition}).toBe(true);`,
    assertEqual: expectEqual,
  },
} as const satisfies Record<string, TestRunner>;

export type RunnerId = keyof typeof RUNNERS;

/** `binding` is a name, `{ a, b }` or `* as name`. */
export function importLine({ isCommonJs }: TestRunner, binding: string, quotedSpecifier: string): string {
  if (isCommonJs)
    return `${binding && `const ${binding.replace('* as ', '')} = `}require(${quotedSpecifier});`;
  return `import ${binding && `${binding} from `}${quotedSpecifier};`;
}
