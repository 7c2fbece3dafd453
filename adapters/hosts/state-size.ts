import type { Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { types } from 'node:util';
import { Alarm } from './clock.js';

// Counts what a wrapper holds by walking it. The heap's size would do that too, but differs from run to run.

/** Each look into a closure or a class's private fields costs a few messages to the inspector. */
const MOST_INSPECTED = 48;
const MOST_OBJECTS = 50_000;
const EXCHANGE = 'throttle-spec.state-size';
/** What each bundle is handed. They lead to Node's module system: 25,000 values, and none of them the wrapper's. */
const HANDED_IN = ['require', '__expose'];

let session: Session | undefined;

/** On its own thread the inspector replies before `post` returns. */
function ask<Reply>(method: string, parameters: object): Reply {
  if (!session) {
    const inspector = createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
    session = new inspector.Session();
    session.connect();
  }
  let reply: unknown;
  session.post(`Runtime.${method}`, { ...parameters, objectGroup: EXCHANGE }, (_, result) => {
    reply = result;
  });
  return reply as Reply;
}

type Properties = Runtime.GetPropertiesReturnType & { privateProperties?: Runtime.PropertyDescriptor[] };

const propertiesOf = (object: Runtime.RemoteObject | undefined): Properties =>
  object?.objectId
    ? ask('getProperties', { objectId: object.objectId, ownProperties: true })
    : { result: [] };

/** Values pass to the inspector and back through this list. */
const exchange: unknown[] = [];
let exchangeId: string | undefined;

/** Has the inspector call a function on `exchange`, and gives its handle on the result. */
function onExchange(code: string, handles: readonly object[] = []): Runtime.RemoteObject {
  if (exchangeId === undefined) {
    Reflect.set(globalThis, Symbol.for(EXCHANGE), exchange);
    const expression = `globalThis[Symbol.for('${EXCHANGE}')]`;
    exchangeId = ask<Runtime.EvaluateReturnType>('evaluate', { expression }).result.objectId;
    Reflect.deleteProperty(globalThis, Symbol.for(EXCHANGE));
  }
  const call = { objectId: exchangeId, functionDeclaration: code, arguments: handles };
  return ask<Runtime.CallFunctionOnReturnType>('callFunctionOn', call).result;
}

function handleOn(value: object): Runtime.RemoteObject {
  exchange.push(value);
  return onExchange('function () { return this.pop(); }');
}

const internalOf = (
  { internalProperties = [] }: Properties,
  name: string,
): Runtime.RemoteObject | undefined =>
  internalProperties.find((property) => property.name === `[[${name}]]`)?.value;

const scriptOf = (properties: Properties): unknown =>
  internalOf(properties, 'FunctionLocation')?.value?.scriptId;

let ownScript: unknown;

/** For a function that hides nothing but scopes which it shares with others: the keys of those. */
const sharedScopes = new WeakMap<object, readonly string[]>();

/** What no code can reach from outside: a function's closure variables and bound values, and private fields. */
function hiddenIn(holder: object, seenScopes: Set<string>): unknown[] {
  if (sharedScopes.get(holder)?.every((key) => seenScopes.has(key))) return [];
  ownScript ??= scriptOf(propertiesOf(handleOn(hiddenIn)));
  const properties = propertiesOf(handleOn(holder));
  const scopes = propertiesOf(internalOf(properties, 'Scopes')).result.filter(({ value }) =>
    /^(Closure|Block)/.test(value?.description ?? ''),
  );
  // In a bundle, the outermost closure of our own functions holds the whole tool.
  if (scriptOf(properties) === ownScript) scopes.pop();
  // The functions of a library share its outer scopes, which may have hundreds of variables.
  const keys = scopes.map(
    ({ value }, index) => `${scriptOf(properties)} ${scopes.length - index} ${value?.description}`,
  );
  const isNew = (_: unknown, index: number): boolean =>
    (index === 0 && scopes.length > 1) || seenScopes.size < seenScopes.add(keys[index] as string).size;
  const isBound = internalOf(properties, 'TargetFunction') !== undefined;
  if (scopes.length <= 1 && !isBound && !properties.privateProperties?.length) sharedScopes.set(holder, keys);
  const members = [
    ...scopes
      .filter(isNew)
      .flatMap(({ value }) => propertiesOf(value).result.filter(({ name }) => !HANDED_IN.includes(name))),
    ...(properties.privateProperties ?? []),
    ...['TargetFunction', 'BoundThis', 'BoundArgs'].map((name) => ({ value: internalOf(properties, name) })),
  ];
  const handles = members.flatMap(({ value }) => (value?.objectId ? { objectId: value.objectId } : []));
  if (handles.length > 0) onExchange('function (...values) { this.push(...values); }', handles);
  return exchange.splice(0);
}

/** Reads no getter, so none of the target's code runs. */
function entriesOf(holder: object): unknown[] {
  if (types.isMap(holder)) return [...Map.prototype.entries.call(holder)].flat();
  if (types.isSet(holder)) return [...Set.prototype.values.call(holder)];
  return Reflect.ownKeys(holder).map((key) => Object.getOwnPropertyDescriptor(holder, key)?.value);
}

const hasPrivateFields = (holder: object): boolean => {
  const maker: unknown = Object.getOwnPropertyDescriptor(
    Object.getPrototypeOf(holder) ?? {},
    'constructor',
  )?.value;
  return typeof maker === 'function' && /this\.#/.test(Function.prototype.toString.call(maker));
};

/**
 * How many entries, elements and properties can be reached from `root`, nearest first, without going through `stops`.
 * Of `callback` only the properties count: its closure is the whole tool, which the inspector is slow to list.
 */
export function stateSize(root: object, callback: object, stops: readonly unknown[]): number {
  const reached = new Set<object>([root]);
  const seenScopes = new Set<string>();
  let [size, inspected] = [0, 0];
  for (const holder of reached) {
    const entries = entriesOf(holder);
    size += entries.length;
    const mayHide = typeof holder === 'function' ? holder !== callback : hasPrivateFields(holder);
    for (const value of mayHide && inspected++ < MOST_INSPECTED
      ? [...entries, ...hiddenIn(holder, seenScopes)]
      : entries) {
      const isOpaque =
        stops.includes(value) || value === globalThis || types.isProxy(value) || value instanceof Alarm;
      if (Object(value) === value && !isOpaque && reached.size < MOST_OBJECTS) reached.add(value as object);
    }
  }
  ask('releaseObjectGroup', {});
  exchangeId = undefined;
  return size;
}
