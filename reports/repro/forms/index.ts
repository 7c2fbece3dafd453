import {
  adapterOptionsSource,
  argumentSource,
  type Convention,
  type Expressions,
  keepsOneCallback,
  type Slot,
} from '../../../properties/repro/argument-source.js';
import { laneName } from '../../../spec/schedule/schedule.js';
import { memberSource } from '../helper-import.js';
import { needsPlayer, type TestPlan } from '../test-plan.js';
import type { Driver, WrapperPlan } from './driver.js';
import { decoratorDriver, functionDriver, gateDriver } from './functions.js';
import { libraryDriver } from './libraries.js';
import { reactiveHookDriver } from './reactive-hook.js';
import { renderedHookDriver } from './rendered-hook.js';
import { iterableDriver, operatorDriver, streamDriver } from './streams.js';

const hookDriver = (plan: WrapperPlan): Driver =>
  /^P?react$/i.test(plan.convention.framework ?? 'React')
    ? renderedHookDriver(plan)
    : reactiveHookDriver(plan);

/** A form that is not listed gets the player. */
const DRIVERS: Partial<Record<Convention['form'], (plan: WrapperPlan) => Driver>> = {
  function: functionDriver,
  gate: gateDriver,
  decorator: decoratorDriver,
  'standard decorator': decoratorDriver,
  operator: operatorDriver,
  iterable: iterableDriver,
  stream: streamDriver,
  hook: hookDriver,
  'value hook': hookDriver,
  'state hook': hookDriver,
  'effect hook': hookDriver,
};

const invocationSource = (callee: string, args: readonly string[], receiver?: string): string =>
  receiver === undefined
    ? `${callee}(${args.join(', ')})`
    : `${callee}.call(${[receiver, ...args].join(', ')})`;

/** Writes the wrappers of one test. */
export class Wrappers {
  /** By lane. */
  readonly drivers: Driver[];
  /** By variable: the options and other objects that must stay the same from one render or call to the next. */
  private readonly kept = new Map<string, string>();

  constructor(
    private readonly plan: TestPlan,
    private readonly helper: string,
    private readonly lanes: number,
    private readonly callbackOf: (lane: number) => string,
  ) {
    this.drivers = Array.from({ length: lanes }, (_, lane) => this.driverOf(lane));
  }

  /** Ask for it last: writing a call may add to it. */
  setUp(): string[] {
    return [
      ...[...this.kept].map(([name, source]) => `const ${name} = ${source};`),
      ...this.drivers.flatMap(({ setUp }) => setUp),
    ];
  }

  private driverOf(lane: number): Driver {
    const { plan, helper } = this;
    const { result, reproduction, schedule, facts } = plan;
    const { convention, library, playSettings } = reproduction.recipe;
    const own = (name: string): string => (this.lanes === 1 ? name : name + laneName(lane).toUpperCase());
    const names: Partial<Record<string, string>> = { throttle: 'throttled', debounce: 'debounced' };
    const [name, callback] = [own(names[result.target.kind] ?? 'limited'), this.callbackOf(lane)];
    const always: Expressions = {
      ...(schedule.events.some(({ kind }) => kind === 'abort') && { signal: `${own('controller')}.signal` }),
      ...(reproduction.features.includes('fallback') && { fallback: 'fallback' }),
    };
    if (always.signal) this.kept.set(own('controller'), 'new AbortController()');
    if (library) return libraryDriver(plan, { helper, name, callback, lane });
    if (!convention) {
      const options = adapterOptionsSource(
        schedule.settings,
        lane,
        always,
        reproduction.features.includes('keys'),
      );
      if (schedule.settings.sharedOptions) this.kept.set('options', options);
      return {
        setUp: [
          `const ${name} = ${helper}.create(${callback}, ${this.kept.has('options') ? 'options' : options});`,
        ],
        made: name,
        call: (args, receiver) =>
          facts.shapes[''] === 'function'
            ? invocationSource(name, args, receiver)
            : invocationSource(`${name}.call`, args),
      };
    }
    const listSource = (slots: readonly Slot[], given: Expressions, keepsObjects = false): string => {
      const keep = (source: string, index: number): string => {
        const { role, name: declared } = slots[index] as Slot;
        const word = role === 'object' ? 'options' : `${role}${declared === undefined ? index : ''}Argument`;
        const variable = schedule.settings.sharedOptions ? word : own(word);
        if ((this.kept.get(variable) ?? source) !== source) return source;
        this.kept.set(variable, source);
        return variable;
      };
      // Where the helper reads the time in seconds, the schedule's numbers are seconds already.
      const scaled = slots.map(
        (slot): Slot =>
          playSettings.countsSeconds && slot.role === 'seconds' ? { ...slot, role: 'wait' } : slot,
      );
      return argumentSource(scaled, schedule.settings, lane, {
        ...always,
        ...given,
        ...(keepsObjects && { keep }),
      });
    };
    const { stages, isNew, via = '', members, each } = convention;
    const create = (given: Expressions, keepsObjects?: boolean): string =>
      stages.reduce(
        (made, slots, index) =>
          `${index === 0 ? made : memberSource(made, via)}(${listSource(slots, given, keepsObjects)})`,
        isNew ? `new ${helper}` : helper,
      );
    function callOn(made: string, args: readonly string[], receiver?: string): string {
      const callee = memberSource(made, members.main);
      if (!each) return invocationSource(callee, args, members.main === '' ? receiver : undefined);
      const isStable = keepsOneCallback(convention as Convention) || each.some(({ role }) => role === 'args');
      const fn = isStable ? callback : `() => ${invocationSource(callback, args, receiver)}`;
      return `${callee}(${listSource(each, { fn, args }, true)})`;
    }
    const write = DRIVERS[convention.form] ?? needsPlayer(`it is a ${convention.form}`);
    return write({ ...plan, convention, lane, name, own, callback, create, callOn });
  }
}
