import type { Value } from '../../../spec/uses/owner-trace.js';
import { isTraced } from '../../../spec/uses/traces.js';
import { describe } from '../values.js';
import { isOwnFunction } from './registry.js';
import { isStream, streamOf, subscribeTo, untilLeave } from './streams.js';
import type { Stub, StubFacts } from './stub.js';
import { marksInText } from './words.js';

// What a call of a stub does: it is recorded, the functions that it is given are kept, and it returns a stub.

/** Methods of strings, numbers and lists. They do nothing outside, and their result is no promise. */
const ONLY_COMPUTES =
  /^(to[A-Z]\w*|trim\w+|pad\w+|slice|split|join|concat|sort|reverse|flat|at|includes|has|indexOf|startsWith|endsWith|replace(All)?|match|substr(ing)?|charAt|normalize|localeCompare|keys|values|entries|valueOf|preventDefault|stop\w*Propagation|persist\b)$/;
/** Helpers that return the function that they are given, in another guise. */
const HANDS_BACK = /^(use\w*(Callback|Fn|Event|Handler)(Ref)?|action|handleSubmit|bind)$/;
/** Each call of these makes another thing, even with the same arguments. */
const MAKES_ANEW = /^(input|model|output|required|atom|writable|observable|create[A-Z]\w*|control|group)$/;
const FINDS_ELEMENT = /^(\$|jQuery|querySelector(All)?|getElements?By\w+)$/;
const ENDS_A_CALL = /^(abort|cancel|unsubscribe|dispose|disconnect|remove|stop|destroy)$/;
const LONGEST_LITERAL = 40;

function resultOf(stub: Stub, args: readonly unknown[], value: Value, isNew: boolean): Stub {
  const facts = (): StubFacts => {
    const [first] = args;
    const literal = typeof first === 'string' && first.length <= LONGEST_LITERAL ? first : '';
    const marks = marksInText(Object.values(value.leaves).join(' ')).filter(
      (mark) => !literal.includes(mark),
    );
    return {
      name: `${stub.name}()`,
      text: `${stub.text}(${[literal, ...marks].filter(Boolean).join(', ')})`,
      args,
    };
  };
  // What a run asks for and puts into state has changed since the last run, or there would be no point in asking.
  const { isRendering, recorder } = stub.scene;
  const isNews =
    !isRendering &&
    recorder.caller !== 'effect' &&
    recorder.cause.within.length > 0 &&
    !FINDS_ELEMENT.test(stub.key);
  if (isNew || isNews || MAKES_ANEW.test(stub.key)) return stub.derive(undefined, facts);
  // The same call gives the same stub, so that what a hook returns does not change between renders.
  const sources = args.map((each) => (isOwnFunction(each) ? stub.scene.idOf(each) : ''));
  const result = stub.derive(`(${JSON.stringify(value.leaves)}${sources.join()}`, facts);
  result.args = args;
  return result;
}

export function callStub(stub: Stub, args: readonly unknown[], receiver: unknown, isNew = false): unknown {
  const { scene, key, parent } = stub;
  if (stub.forwardsTo) return Reflect.apply(stub.forwardsTo, receiver, args);
  scene.touches++;
  stub.wasCalled = true;
  const [first] = args;
  // An operator from a stubbed module, such as Angular's `takeUntilDestroyed()`, inside a real pipeline.
  if (stub.args && args.length === 1 && isStream(first))
    return /destroy/i.test(stub.name) ? untilLeave(scene, first) : first;
  if (key === 'subscribe' && parent && scene.replies.isRequest(parent))
    return Reflect.apply(Reflect.get(streamOf(parent, []) as object, key), streamOf(parent, []), args);
  // jQuery reads a field through an object of its own.
  if (key === 'val' && args.length === 0 && scene.typed !== undefined) return scene.typed;
  const ended = stub.args ? stub : ENDS_A_CALL.test(key) ? parent : undefined;
  if (ended) scene.end(ended);
  const value = describe(scene, args);
  const result = resultOf(stub, args, value, isNew);
  stub.payload?.noteCall(stub, !ONLY_COMPUTES.test(key) && (isTraced(value) || args.some(isOwnFunction)));
  const isPart = stub.payload !== undefined && parent !== undefined;
  if (isPart || ONLY_COMPUTES.test(key)) return result.current;
  // What a render calls is a hook or a formatter, and of interest only where it is given a word.
  if (!scene.isRendering || marksInText(result.text).length > 0) {
    const { name: sink, instance, isGiven } = stub;
    const isRead = scene.isRendering;
    result.effect = scene.recorder.add({ kind: 'outside', sink, value, instance, isGiven, isRead });
    scene.replies.noteRequest(result);
  }
  if (key === 'toSignal') subscribeTo(scene, key, first);
  // NgRx calls the function, and subscribes to the stream that it gives.
  if (key === 'createEffect' && isOwnFunction(first)) return first();
  if (HANDS_BACK.test(key) && isOwnFunction(first)) result.forwardsTo = first;
  else scene.handlers.noteGiven(stub, args, result);
  return result.current;
}
