import { parseFunction } from '../../source/syntax/parse.js';
import { nameOf, takerOf, targetsOf } from '../../source/syntax/tree.js';
import { getOrSet } from '../../spec/tables.js';
import { hasNoValue, isGesture, spoken } from '../../spec/uses/actions.js';
import { type Fire, WORDS } from '../../spec/uses/owner-trace.js';
import type { Scene } from './scene.js';
import type { AnyFunction } from './stubs/registry.js';
import { Stub } from './stubs/stub.js';
import type { Trigger } from './triggers.js';

// The arguments that a handler is fired with. They carry the step's word in whatever shape the handler asks for.

/** What a handler was seen to do with one argument. It is given a stub until that is known. */
export interface Shape {
  /** Until a play in which it was fired has ended. */
  isOpen: boolean;
  isTakenApart?: boolean;
  /** It is a function, or an object whose methods are given work, and so is no value of the event. */
  isCalled?: boolean;
}

/** These say which thing an event is about, and not what has become of it. */
const KEY_NAME = /^(id|key|name|field|prop(erty)?|path|uri|index|idx|slug|uuid|\w+(Id|ID|Key|Name|Index))$/;
const TEXT_NAME = /^(value|text|query|search|inner(Text|HTML)|textContent)$/;
const OF_STRINGS =
  /^(to[A-Z]\w+|trim\w+|slice|split|includes|indexOf|(starts|ends)With|replace(All)?|match|substr(ing)?|charAt|normalize)$/;

const parameterLists = new Map<string, string[]>();

/** A parameter that is taken apart has no name. */
export function parameterNames(fn: unknown): string[] {
  const source = Function.prototype.toString.call(fn);
  return getOrSet(parameterLists, source, () =>
    (takerOf(parseFunction(source)?.node)?.params ?? []).map((parameter) =>
      parameter.type === 'ObjectPattern' ? '' : (nameOf(targetsOf(parameter)[0]) ?? ''),
    ),
  );
}

const isOn = ({ word }: Fire): boolean => word !== '' && WORDS.indexOf(word) % 2 === 0;

/** A value of any shape, of which every part has the word. With a `keyOf`, parts such as `id` are that instead. */
function tracedStub(
  scene: Scene,
  fire: Fire,
  name: string,
  shape: Shape,
  keyOf?: (key: string) => string,
): Stub {
  const { word } = fire;
  const stub: Stub = new Stub(scene, {
    name,
    text: word || '""',
    isGiven: true,
    payload: {
      noteCall: (callee, isGivenWork) => {
        shape.isCalled ||= callee === stub || isGivenWork === true;
      },
      member(holder, key) {
        shape.isTakenApart ||= holder === stub && !OF_STRINGS.test(key);
        if (holder.assigned.has(key) || TEXT_NAME.test(key)) return holder.assigned.get(key) ?? word;
        if (key === 'checked') return isOn(fire);
        return keyOf && KEY_NAME.test(key) ? keyOf(key) : holder.member(key);
      },
    },
  });
  if (word === '') stub.truth = false;
  return stub;
}

/** The result's second part ends the event, after which it has no `currentTarget`, as in a browser. */
function domEvent(
  scene: Scene,
  { action, element, attributes = {}, key }: Trigger,
  fire: Fire,
): [unknown, () => void] {
  const target = element as Stub;
  const isTyping = /^(input|change|keyup)$/.test(action.name);
  const event = tracedStub(scene, fire, 'event', { isOpen: false });
  if (isGesture(action)) event.text = 'event';
  if (isTyping) scene.typed = fire.word;
  if (isTyping) target.assigned.set('value', fire.word).set('checked', isOn(fire));
  for (const name of ['name', 'id', 'type'])
    if (typeof attributes[name] === 'string') target.assigned.set(name, attributes[name]);
  const source = isTyping || isGesture(action) ? target.value : event.child('target').value;
  event.assigned.set('target', source).set('currentTarget', source).set('type', action.name);
  if (key ?? isTyping) event.assigned.set('key', key ?? 'a').set('code', key ?? 'KeyA');
  const expire = (): void => {
    const { payload } = event as Required<Stub>;
    event.assigned.delete('currentTarget');
    event.payload = {
      ...payload,
      member(holder, name) {
        if (holder !== event || name !== 'currentTarget') return payload.member(holder, name);
        scene.recorder.add({ kind: 'slip', slip: 'currentTarget expired' });
        return null;
      },
    };
  };
  return [event.value, expire];
}

function otherArguments(
  scene: Scene,
  { action, attributes = {} }: Trigger,
  fire: Fire,
  names: readonly string[],
): unknown[] {
  const own = [attributes.name, attributes.param].find((each) => typeof each === 'string');
  // Each element is about a thing of its own. Methods share theirs, as `edit(id)` and `remove(id)` would.
  const suffix = action.kind === 'element' ? scene.idOf(action.id) : '';
  const keyOf = (key: string): string =>
    `${(key === 'name' && own) || `${key}${suffix}`}${fire.hasOtherKey ? '2' : ''}`;
  const shapes = names.map((_, index) => scene.shapeOf(action, index));
  const hasValue = names.some((name, index) => !KEY_NAME.test(name) && !shapes[index]?.isCalled);
  return names.map((name, index) => {
    const shape = shapes[index] as Shape;
    // A factory that is called beforehand is given what it depends on.
    const isSetUp = scene.isSettingUp && (action.kind === 'method' || action.kind === 'callback');
    if (shape.isCalled || isSetUp) return scene.givenFunction(name || 'callback');
    if (hasValue && KEY_NAME.test(name)) return keyOf(name);
    if (hasNoValue(action) && action.kind === 'element') return scene.nodeNamed(name || 'event').value;
    // What a stream emits may be taken apart only once its other sources have emitted too.
    if (!shape.isOpen && !shape.isTakenApart && action.kind !== 'listener') return fire.word;
    return tracedStub(scene, fire, name || 'value', shape, action.kind === 'input' ? undefined : keyOf).value;
  });
}

/** Calls the trigger's handlers, and gives what the last one returned. */
export function fireTrigger(scene: Scene, trigger: Trigger, fire: Fire): unknown {
  const { action, handlers, receiver, element, setModel } = trigger;
  const names = parameterNames(scene.limiters.callbackOf(handlers[0]) ?? handlers[0] ?? Function.prototype);
  scene.recorder.add({ kind: 'event', text: spoken(fire), arity: handlers.length > 0 ? names.length : 1 });
  const [event, expire] = element ? domEvent(scene, trigger, fire) : [];
  const args = element ? [event] : otherArguments(scene, trigger, fire, names.length > 0 ? names : ['']);
  try {
    setModel?.(fire.word);
    const results = handlers.map((handler: AnyFunction) =>
      Reflect.apply(handler, receiver ?? element?.value ?? scene.nodeNamed('this', '').value, args),
    );
    const use = action.kind === 'element' || element ? scene.limiters.useOf(results.at(-1)) : undefined;
    if (use !== undefined) scene.recorder.add({ kind: 'slip', slip: 'returned to an event', use });
    return results.at(-1);
  } finally {
    expire?.();
  }
}
