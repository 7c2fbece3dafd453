import { quoted } from '../../properties/call-source.js';
import { callbackLines, observerLines } from './callback-lines.js';
import { eventLines } from './event-lines.js';
import type { Driver } from './forms/driver.js';
import { Assertions } from './plain-assertions.js';
import { importLine } from './runners.js';
import { TestParts } from './test-parts.js';
import {
  canImport,
  indented,
  needsPlayer,
  sharedSpecifier,
  type TestCode,
  type TestPlan,
} from './test-plan.js';

const MOST_STATEMENTS = 80;

/** The test that a person would write: fake the timers, import, call, advance, assert. It may throw `NeedsPlayer`. */
export function plainTest(plan: TestPlan): TestCode {
  const parts = new TestParts(plan);
  const { time, helper, wrappers } = parts;
  const { runner, finding, reproduction } = plan;
  const [first] = wrappers.drivers as [Driver];
  const callbacks = callbackLines(parts);
  const statements = eventLines(parts);
  if (statements.length > MOST_STATEMENTS) needsPlayer('it has too many events');
  const needsDom = first.needsDom || reproduction.readsDom;
  const environment = needsDom ? runner.domEnvironment?.((name) => canImport(plan, name)) : undefined;
  const advanceTo = time.advanceTo(first.act, parts.mayThrow);
  const body = [
    ...(reproduction.recipe.playSettings.host === 'browser' && !needsDom
      ? ['globalThis.window ??= globalThis.self ??= globalThis;']
      : []),
    ...time.install(),
    ...advanceTo,
    ...observerLines(parts),
    helper.line,
    '',
    ...callbacks,
    ...wrappers.setUp(),
    ...statements,
    '',
    ...new Assertions(plan, parts.calls, parts.lanes, parts.sharedReceiver).lines(),
  ];
  const named = Object.entries(first.imports ?? {}).filter(([, names]) => names.length > 0);
  const lines = [
    ...(needsDom && !environment ? [importLine(runner, '', "'./page.cjs'")] : []),
    ...runner.imports,
    ...(helper.needsRequire ? ["import { createRequire } from 'node:module';"] : []),
    ...Object.entries(time.clock.imports ?? {}).map(([name, from]) => importLine(runner, name, quoted(from))),
    ...named.map(([from, names]) =>
      importLine(runner, `{ ${names.join(', ')} }`, quoted(sharedSpecifier(plan, from))),
    ),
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
