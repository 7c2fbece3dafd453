import { sourceOf } from '../../../properties/call-source.js';
import { settingsOfLane } from '../../../spec/schedule/schedule.js';
import { needsPlayer, type TestPlan } from '../test-plan.js';
import type { Driver } from './driver.js';

// The libraries whose call no convention can spell. Their records in adapters/libraries/ call them in the same way.

interface Names {
  readonly helper: string;
  readonly name: string;
  readonly callback: string;
  readonly lane: number;
}

function remeda({ schedule, reproduction }: TestPlan, { helper, name, callback, lane }: Names): Driver {
  const { wait, maxWait, leading, trailing } = settingsOfLane(schedule.settings, lane);
  const isFunnel = reproduction.recipe.library?.[1] === 'funnel';
  const [start, end] = isFunnel ? ['start', 'end'] : ['leading', 'trailing'];
  const edges =
    (leading ?? trailing) === undefined ? undefined : leading ? (trailing === false ? start : 'both') : end;
  const keys = isFunnel
    ? ['minQuietPeriodMs', 'triggerAt', 'maxBurstDurationMs']
    : ['waitMs', 'timing', 'maxWaitMs'];
  const options = [wait, edges, maxWait].flatMap((value, index) =>
    value === undefined ? [] : `${keys[index]}: ${sourceOf(value)}`,
  );
  const given = isFunnel
    ? `(args) => ${callback}(...args), { reducer: (_, ...args) => args,`
    : `${callback}, {`;
  return {
    setUp: [`const ${name} = ${helper}(${given} ${options.join(', ')} });`],
    made: name,
    call: (args) => `${name}.call(${args.join(', ')})`,
  };
}

function backburner({ schedule, reproduction }: TestPlan, { helper, name, callback, lane }: Names): Driver {
  const method = reproduction.recipe.library?.[1];
  const { wait, leading = method === 'throttle' } = settingsOfLane(schedule.settings, lane);
  return {
    setUp: [
      ...(lane === 0 ? [`const backburner = new ${helper}(['actions']);`] : []),
      `const ${name} = { cancel: () => backburner.cancel(${name}.timer) };`,
    ],
    made: name,
    call: (args) =>
      `${name}.timer = backburner.${method}(${[name, callback, ...args, wait, leading].join(', ')})`,
  };
}

const BY_PACKAGE: Partial<Record<string, typeof remeda>> = { remeda, 'backburner.js': backburner };

export function libraryDriver(plan: TestPlan, names: Names): Driver {
  const write = BY_PACKAGE[plan.reproduction.recipe.library?.[0] ?? ''];
  return write && typeof plan.schedule.settings.wait === 'number'
    ? write(plan, names)
    : needsPlayer('the library has an adapter');
}
