import type { Effect } from './owner-trace.js';

// What an outside call is for. A stub cannot say, so these go by its name and by the request that it is given.

/** `api.notes.updateTitle` has the words `api`, `notes`, `update` and `title`. */
export const wordsIn = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);

const hasWord = (name: string, pattern: RegExp): boolean => wordsIn(name).some((word) => pattern.test(word));

const WRITING =
  /^(save|autosave|persist|put|patch|store|write|mutate|rename|upsert|upload|submit|insert|post|update|sync)$/;
const READING =
  /^(search|find|query|queries|filters?|lookup|suggest\w*|autocomplete|validate|check|preview|get|load|list)$/;
/** What an `update` of these changes is only on the page. */
const OF_THE_PAGE =
  /^(url|params?|route|position|size|layout|height|width|scroll|view|display|state|ui|value|model|results?)$/;
const REPORTING =
  /^(console|log|logger|debug|track|analytics|telemetry|metrics?|sentry|posthog|gtag|capture|toast|notify|clipboard|t)$/;

const SHOWING = /^(show|set|render|draw|display|emit|commit|on)$/;

const lastName = (sink: string): string => sink.split('.').at(-1) ?? '';

/** It only reports, so nothing is lost if it is dropped or comes late. */
export const isReport = ({ kind, sink }: Effect): boolean => kind === 'outside' && hasWord(sink, REPORTING);

/** Whether a call stores something outside the page. A search by POST does not. */
export function isSave(effect: Effect): boolean {
  const { kind, sink, value } = effect;
  if (kind !== 'outside' || isReport(effect)) return false;
  const method = Object.entries(value.leaves).find(([path]) => /(^|\.)(method|type)$/.test(path))?.[1] ?? '';
  const address = value.leaves['0'] ?? value.leaves['0.url'] ?? '';
  if (/^"(put|patch|delete)"$/i.test(method)) return true;
  if (/^"post"$/i.test(method) || lastName(sink) === 'post') return !hasWord(`${sink} ${address}`, READING);
  if (lastName(sink) === 'setItem') return true;
  // A store's `dispatch('notes/save', text)` has the verb in its first argument.
  const name = /dispatch|invoke/.test(lastName(sink)) && address.startsWith('"') ? address : lastName(sink);
  // A prop such as `onUpdateMin` only tells the parent.
  const isVague =
    hasWord(name, /^(update|sync|store)$/) && (hasWord(name, OF_THE_PAGE) || /^on[A-Z]/.test(name));
  return hasWord(name, WRITING) && !isVague && !hasWord(name, READING);
}

/** It acts: it is neither a report, nor a call that only computes something for the caller. */
export const isAction = (effect: Effect): boolean =>
  !isReport(effect) && (effect.kind === 'write' || !effect.isRead || effect.isAwaited === true);

/** An async function that returns `show(rows)` also awaits it, so such names are set apart. */
export const isRequest = ({ isAwaited, sink }: Effect): boolean =>
  isAwaited === true && !hasWord(lastName(sink), SHOWING);

/** It asks for something, so that only the answer to the last call is wanted. */
export const isQuery = (effect: Effect): boolean =>
  effect.kind === 'outside' &&
  !isSave(effect) &&
  (isRequest(effect) || hasWord(lastName(effect.sink), READING));

const KEEPING =
  /^(set|send|emit|dispatch|commit|show|apply|update|publish|push|replace|navigate|goto|filter|search|on)$/;

/** What it is given last is what stays: it is state, or it tells something that keeps state. Drawing and computing are neither. */
export const isLasting = (effect: Effect): boolean =>
  isAction(effect) &&
  (effect.kind === 'write' ||
    effect.isGiven === true ||
    isSave(effect) ||
    hasWord(lastName(effect.sink), KEEPING));

/** The owner asks its parent to take it away. */
export const asksToClose = ({ isGiven, sink, value }: Effect): boolean =>
  isGiven === true &&
  /close|dismiss|hide|cancel|openchange/i.test(sink === 'emit' || sink === '$emit' ? value.text : sink);
