import { hasRole } from '../../../properties/repro/argument-source.js';
import { isCall, laneName } from '../../../spec/schedule/schedule.js';
import { needsPlayer } from '../test-plan.js';
import type { Driver, WrapperPlan } from './driver.js';

/** A wrapper that is called as `wrapper(key, ...args)`: each lane is one key of it. */
function keyFirstDriver({ name, lane, schedule: { events, settings }, create, callOn }: WrapperPlan): Driver {
  const callsOfB = events.filter(isCall).flatMap((event, index) => (event.lane === 1 ? index + 1 : []));
  const hasOneKey = events.every((event) => event.lane === 0) && !settings.other && !settings.sharedOptions;
  if (
    !hasOneKey &&
    (settings.other || events.some((event) => event.lane > 1 || event.kind !== 'call' || event.reaction))
  )
    needsPlayer('its keys may or may not share a wrapper');
  const callback = hasOneKey
    ? 'callback'
    : `([${callsOfB.join(', ')}].includes(args.at(-1)) ? callbackB : callbackA)`;
  const [made, key] = [hasOneKey ? name : name.slice(0, -1), `'${laneName(lane)}'`];
  return {
    setUp:
      lane === 0
        ? [
            `const ${made} = ${create({ fn: `function (...args) { return ${callback}.call(this, args.at(-1)); }` })};`,
          ]
        : [],
    made,
    key,
    call: (args, receiver) => callOn(made, [key, ...args], receiver),
  };
}

export function functionDriver(plan: WrapperPlan): Driver {
  if (plan.schedule.events.some(({ weight }) => weight > 0)) needsPlayer('its calls have weights');
  if (plan.facts.trace.steps.some(({ isRefused }) => isRefused && plan.convention.form !== 'gate'))
    needsPlayer('it refuses calls by throwing');
  if (plan.reproduction.recipe.playSettings.takesKeyFirst) return keyFirstDriver(plan);
  const { convention, name, lane, schedule, callback } = plan;
  // The keys of one schedule are those of one instance.
  const isShared = lane > 0 && !schedule.settings.other && hasRole({ ...convention, stages: [] }, 'key');
  const made = convention.stages.length === 0 ? plan.create({}) : isShared ? name.replace(/.$/, 'A') : name;
  return {
    setUp:
      made === name
        ? [`const ${name} = ${plan.create({ fn: callback }, schedule.settings.sharedOptions)};`]
        : [],
    made,
    ...(hasRole(convention, 'key') && { key: `'${laneName(lane)}'` }),
    call: (args, receiver) => plan.callOn(made, args, receiver),
  };
}

/** The caller of a gate goes on if it gets true, or a promise that does not resolve to false. */
export function gateDriver(plan: WrapperPlan): Driver {
  const { convention } = plan;
  if (
    convention.passesIf ||
    convention.members.count ||
    hasRole(convention, 'request', 'client', 'response', 'next')
  )
    needsPlayer('it is a gate with answers of its own, or a middleware');
  const gate = functionDriver(plan);
  const request = plan.own('request');
  const setUp = [
    ...gate.setUp,
    `function ${request}(call) {`,
    `  const answer = ${gate.call([])};`,
    `  if (answer === true) ${plan.callback}(call);`,
    `  else answer?.then?.((mayPass) => mayPass !== false && ${plan.callback}(call), () => {});`,
    '}',
  ];
  return { ...gate, setUp, call: (args) => `${request}(${args.join(', ')})` };
}

/** Node cannot parse `@decorator`, so the test does by hand what that syntax would. */
export function decoratorDriver(plan: WrapperPlan): Driver {
  const { convention, name, lane, schedule, callback } = plan;
  if (schedule.settings.other) needsPlayer('two classes have options of their own');
  const isStandard = convention.form === 'standard decorator';
  const decorate = isStandard
    ? [
        'const initializers = [];',
        "const context = { kind: 'method', name: 'method', static: false, private: false, metadata: {}, addInitializer: (each) => initializers.push(each) };",
        `Owner.prototype.method = ${plan.create({})}(Owner.prototype.method, context) ?? Owner.prototype.method;`,
      ]
    : [
        "const descriptor = Object.getOwnPropertyDescriptor(Owner.prototype, 'method');",
        `Object.defineProperty(Owner.prototype, 'method', ${plan.create({})}(Owner.prototype, 'method', descriptor) ?? descriptor);`,
      ];
  const owner = [
    'class Owner {',
    `  method(...args) { return (this?.callback ?? ${callback}).apply(this, args); }`,
    '}',
  ];
  return {
    setUp: [
      ...(lane === 0 ? [...owner, ...decorate] : []),
      `const ${name} = ${lane === 0 ? 'new Owner()' : `Object.assign(new Owner(), { callback: ${callback} })`};`,
      ...(isStandard ? [`for (const initializer of initializers) initializer.call(${name});`] : []),
    ],
    made: `${name}.method`,
    receiver: name,
    call: (args) => `${name}.method(${args.join(', ')})`,
  };
}
