import { CannotJudgeError } from '../../spec/errors.js';
import { getOrSet } from '../../spec/tables.js';
import type { Action, Fire, OwnerTrace, Step, Variation } from '../../spec/uses/owner-trace.js';
import { isEffect } from '../../spec/uses/traces.js';
import { clock } from '../hosts/clock.js';
import { enterHost } from '../hosts/hosts.js';
import { onStrayError } from '../hosts/microtasks.js';
import { reseedRandom } from '../hosts/time-sources.js';
import { forgetTimerNumbers } from '../hosts/timer.js';
import { announcePlay } from '../play/player.js';
import type { LoadedOwner } from './load/load-owner.js';
import { elementTriggers } from './markup.js';
import { Modules } from './modules.js';
import { fireTrigger } from './payloads.js';
import { NO_CAUSE } from './recorder.js';
import { Knowledge, Scene } from './scene.js';
import { subscribeTo } from './stubs/streams.js';
import { memberTriggers, type Trigger } from './triggers.js';

/** An animation or a fast interval would otherwise take up the whole play. */
const MOST_ALARMS_IN_A_STEP = 150;
/** Redux middleware takes three calls in a row. */
const MOST_CURRIED = 2;
/** Props that are named so are functions or markup, which no parent changes as it would a value. */
const NO_INPUT = /(^|\.)(on[A-Z]|set[A-Z]|render|class|style|children$|t$)/;

/** One play: a fresh module, a fresh mount, and the steps. */
class Play {
  private isWhole = true;

  constructor(private readonly scene: Scene) {}

  trace(steps: readonly Step[], start: number): OwnerTrace {
    const { scene } = this;
    this.mount();
    for (const [index, step] of steps.entries()) {
      scene.recorder.step = index;
      scene.isSettingUp = index < start;
      this.take(step);
    }
    scene.instance = 0;
    const { mounting, atLeave, hasLeft } = scene.current;
    const actions = hasLeft ? [] : this.triggers().map(({ action }) => scene.sameAction(action));
    // All traces of an owner are kept, and most of one would be the same effects of the mount.
    const entries = scene.recorder.entries.filter((entry) => entry.step >= start || !isEffect(entry));
    // The framework keeps what is mounted.
    for (const instance of scene.instances.keys()) this.leave(instance);
    const canLeave = mounting?.leave !== undefined || atLeave.length > 0;
    return {
      steps,
      entries,
      start,
      actions,
      isWhole: this.isWhole,
      canLeave,
      canRender: mounting?.render !== undefined,
    };
  }

  private mount(): void {
    const { scene } = this;
    let evaluated: ReturnType<Modules['evaluateOwner']> | undefined;
    scene.turn('other', NO_CAUSE, () => {
      evaluated = new Modules(scene).evaluateOwner();
    });
    for (const instance of scene.variation.hasSibling ? [0, 1] : [0]) {
      scene.instance = instance;
      const { current } = scene;
      scene.turn('other', NO_CAUSE, () => {
        if (evaluated) current.mounting = scene.loaded.kind.mount(scene, evaluated);
      });
      scene.replies.deliver();
    }
  }

  private take(step: Step): void {
    const { scene } = this;
    const note = (text: string): unknown => scene.recorder.add({ kind: 'event', text });
    scene.instance = 0;
    if (step.do === 'fire') this.fire(step);
    else if (step.do === 'wait') this.wait(step.ms);
    else if (step.do === 'hold') scene.replies.isHolding = true;
    else if (step.do === 'reply') scene.replies.deliver(step.word);
    else if (step.do === 'leave') {
      note('leave');
      this.leave(0);
    } else {
      note('the parent renders');
      scene.turn('other', NO_CAUSE, () => scene.current.mounting?.render?.());
    }
    scene.replies.deliver();
  }

  private wait(ms: number): void {
    const { scene } = this;
    const end = clock.now + ms;
    for (let count = 0, alarm = clock.takeDue(end); alarm; alarm = clock.takeDue(end)) {
      const due = alarm;
      // To drop a timer ends its chain. Those of uses are given longer.
      if (++count > MOST_ALARMS_IN_A_STEP && !scene.recorder.isOfUse(due)) continue;
      if (count > 2 * MOST_ALARMS_IN_A_STEP) continue;
      scene.turn('timer', scene.recorder.causeOf(due), () => clock.ring(due));
      clock.endTurn();
      scene.replies.deliver();
    }
    clock.pass(end - clock.now);
  }

  private fire(step: Fire): void {
    const { scene } = this;
    scene.instance = step.isOnSibling ? 1 : 0;
    const { mounting, results } = scene.current;
    const trigger = this.triggers().find(({ action }) => action.id === step.action.id);
    this.isWhole &&= trigger !== undefined;
    if (!trigger) return;
    const { kind, label } = trigger.action;
    const call = (): void => {
      const result = fireTrigger(scene, trigger, step);
      if (kind === 'method') subscribeTo(scene, `${label}()`, result);
      // A factory's result has further actions.
      const isKept =
        (kind === 'method' || kind === 'callback') &&
        result !== undefined &&
        label.split('()').length <= MOST_CURRIED;
      if (isKept && result instanceof Promise)
        result.then((value) => results.set(`${label}()`, value), scene.recorder.noteError);
      else if (isKept) results.set(`${label}()`, result);
    };
    scene.turn('handler', NO_CAUSE, () => (mounting?.batch ? mounting.batch(call) : call()));
  }

  private leave(number: number): void {
    const { scene } = this;
    scene.instance = number;
    const instance = scene.current;
    if (instance.hasLeft) return;
    instance.hasLeft = true;
    for (const work of [instance.mounting?.leave, ...instance.atLeave])
      scene.turn('other', NO_CAUSE, () => work?.());
  }

  private triggers(): Trigger[] {
    const { scene } = this;
    const { current } = scene;
    const { mounting, inputs, results } = current;
    const found: Trigger[] = [];
    scene.recorder.attempt(() => {
      if (current.hasLeft) return;
      const elements = [...(mounting?.elements?.() ?? []), ...current.shown.map((element) => element())];
      found.push(...elementTriggers(scene, elements), ...(mounting?.methods?.() ?? []));
      for (const [label, result] of results) found.push(...memberTriggers(scene, label, result));
    });
    found.push(...scene.handlers.triggers(scene.instance));
    for (const [name, stub] of inputs) {
      const action: Action = { id: `input ${name}`, label: name, kind: 'input', name };
      if (stub.wasCalled || NO_INPUT.test(name) || scene.isFunctionInput(action.id)) continue;
      const change = (value: unknown): void => {
        if (mounting?.render) stub.replaceInCopy(value);
        else stub.replaceWith(value);
        mounting?.refresh?.();
      };
      found.push({ action, handlers: [change] });
    }
    return found;
  }
}

/** Plays steps on one owner. Use it inside `inVirtualTime`. */
export class OwnerPlayer {
  private readonly knowledge = new Knowledge();
  private readonly played = new Map<string, OwnerTrace>();

  constructor(readonly loaded: LoadedOwner) {}

  get plays(): number {
    return this.played.size;
  }

  /** The steps before `start` only prepare. */
  play(use: string, steps: readonly Step[], start: number, variation: Variation): OwnerTrace {
    const { isAlone, isKept, isBypassed } = variation;
    const asked = [isAlone || isKept || isBypassed ? use : '', steps, start, variation];
    const key = JSON.stringify(asked, (name, value) => (name === 'action' ? value.id : value));
    return getOrSet(this.played, key, () => {
      const { shapes } = this.knowledge;
      const known = shapes.size;
      const trace = this.playAnew(use, steps, start, variation);
      // An action that is fired for the first time shows what its arguments are, and some turn out to be no values.
      const isMisfired = shapes
        .values()
        .drop(known)
        .some(({ isCalled }) => isCalled);
      return isMisfired ? this.playAnew(use, steps, start, variation) : trace;
    });
  }

  private playAnew(use: string, steps: readonly Step[], start: number, variation: Variation): OwnerTrace {
    const { owner, host } = this.loaded;
    announcePlay(owner.name);
    enterHost(host);
    clock.reset(false);
    forgetTimerNumbers();
    reseedRandom();
    const scene = new Scene(this.loaded, this.knowledge, use, variation);
    onStrayError(scene.recorder.noteError);
    try {
      const trace = new Play(scene).trace(steps, start);
      if (clock.fault && clock.fault !== 'rendered without end')
        throw new CannotJudgeError(`${owner.name} ${clock.fault}.`);
      return trace;
    } finally {
      onStrayError(undefined);
      for (const shape of this.knowledge.shapes.values()) shape.isOpen = false;
    }
  }
}
