import { orUndefined } from '../../../spec/errors.js';
import { memberNames } from '../../discover/convention/members.js';
import { jsxElements, type MarkupElement } from '../markup.js';
import type { Scene } from '../scene.js';
import { isOwnFunction } from '../stubs/registry.js';
import { subscribeTo } from '../stubs/streams.js';
import { methodTrigger, orNothing, type Trigger } from '../triggers.js';
import { type Mounting, propsFor } from './kind.js';
import { templateElement } from './template.js';
import { type Bare, callOwn, hasOwnMethod, type Watcher, watching } from './watchers.js';

// An instance with no framework behind it: its life-cycle methods are called, and its watchers polled.

const words = (text: string): string[] => text.split(/\s+/);
const AT_MOUNT = words(`beforeCreate created ngOnInit connectedCallback componentWillMount beforeMount mounted
  ngAfterContentInit ngAfterViewInit firstUpdated componentDidMount didInsertElement connect onload`);
const AT_LEAVE = words(`beforeDestroy beforeUnmount componentWillUnmount ngOnDestroy disconnectedCallback
  willDestroyElement willDestroy destroyed unmounted disconnect onunload`);
/** One of these ends a plain object's life, if it has none of the above. */
const DISPOSERS = words('dispose destroy');
const OTHER_HOOKS =
  words(`render updated willUpdate ngOnChanges setup activated deactivated componentDidUpdate
  shouldComponentUpdate componentWillReceiveProps setState forceUpdate context`);
const isLifeCycle = (name: string): boolean =>
  [AT_MOUNT, AT_LEAVE, DISPOSERS, OTHER_HOOKS].some((list) => list.includes(name));

/** Its methods, and the functions in its fields. No getter is called. */
export function instanceTriggers(scene: Scene, instance: object, isAllInternal = false): Trigger[] {
  const { internal } = scene.owner.members;
  const isGetter = (name: string): boolean =>
    Reflect.apply(Reflect.get(Object.prototype, '__lookupGetter__'), instance, [name]) !== undefined;
  return memberNames(instance).flatMap((name) => {
    const member = isLifeCycle(name) || isGetter(name) ? undefined : orNothing(instance, name);
    return isOwnFunction(member)
      ? methodTrigger(name, member, instance, isAllInternal || internal.includes(name))
      : [];
  });
}

export function mountBareInstance(scene: Scene, instance: Bare, watchers: readonly Watcher[]): Mounting {
  const { instance: number, current, recorder } = scene;
  const { inputs, members, path } = scene.owner;
  scene.receivers.set(instance, number);
  current.self = instance;
  const props = propsFor(scene);
  const given: Bare = {};
  const refresh = (): void => {
    const changed = inputs.map(({ name }) => name).filter((name) => props[name] !== given[name]);
    const changes = changed.map((name) => [
      name,
      { currentValue: props[name], previousValue: given[name], firstChange: !(name in given) },
    ]);
    for (const name of changed) {
      given[name] = props[name];
      recorder.attempt(() => Reflect.set(instance, name, given[name]));
    }
    if (changed.length > 0) callOwn(instance, 'ngOnChanges', Object.fromEntries(changes));
  };
  for (const name of members.injected) instance[name] ??= current.props.member(name);
  recorder.attempt(refresh);
  const afterTurn = watching(scene, instance, watchers);
  for (const name of AT_MOUNT) recorder.attempt(() => callOwn(instance, name, new Map()));
  // A second subscriber would repeat the work of a stream that the class subscribes to itself.
  const offered = Object.keys(instance).filter(
    (name) => !new RegExp(`${RegExp.escape(name)}\\s*\\.(subscribe|pipe)\\(`).test(scene.owner.code),
  );
  for (const name of offered) recorder.attempt(() => subscribeTo(scene, `this.${name}`, instance[name]));

  // Any other `render` may draw on a canvas, and is a method like the rest.
  const hasMarkup =
    hasOwnMethod(instance, 'render') &&
    /\bhtml\)?`|__jsx\(/.test(Function.prototype.toString.call(instance.constructor));
  let rendered: { fields: Bare; elements: MarkupElement[] } | undefined;
  const renderedElements = (): MarkupElement[] => {
    if (rendered && Object.keys(instance).every((key) => Object.is(instance[key], rendered?.fields[key])))
      return rendered.elements;
    current.shown = [];
    const tree = scene.rendering(number, () => orUndefined(() => callOwn(instance, 'render')));
    rendered = { fields: { ...instance }, elements: jsxElements(scene, tree) };
    return rendered.elements;
  };
  const ends = AT_LEAVE.filter((name) => hasOwnMethod(instance, name));
  const leaves =
    ends.length > 0 ? ends : DISPOSERS.filter((name) => hasOwnMethod(instance, name)).slice(0, 1);
  const isComponent = hasMarkup || members.elements.length > 0 || /\.vue$/i.test(path);
  return {
    refresh,
    afterTurn,
    elements: () => [
      ...(hasMarkup ? renderedElements() : []),
      ...members.elements.map((each) => templateElement(scene, instance, each)),
    ],
    methods: () => instanceTriggers(scene, instance),
    leave:
      isComponent || leaves.length > 0
        ? () => leaves.forEach((name) => void callOwn(instance, name))
        : undefined,
  };
}
