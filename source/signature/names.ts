import type { Parameter } from './parameters.js';
import type { ValueKind } from './types.js';

// What a name or a type suggests. That only orders the trials: each must still be proved by running it.

export const ROLES = [
  ...(['fn', 'wait', 'seconds', 'perSecond', 'limit', 'key', 'scope', 'window'] as const),
  ...(['minutes', 'gap', 'rate', 'ratePerMs', 'ratePerMinute', 'concurrency', 'weight'] as const),
  ...(['request', 'client', 'response', 'next'] as const),
  ...(['fallback', 'handler', 'deps', 'value', 'args', 'source', 'element'] as const),
  ...(['leading', 'trailing', 'noLeading', 'noTrailing', 'edges'] as const),
  ...(['maxWait', 'debounceMode', 'signal', 'boolean', 'own', '_'] as const),
] as const;

/** What an argument is for. `boolean` is a switch of the helper's own, `own` any other such option, `handler` a function that does nothing, `_` is left out. */
export type Role = (typeof ROLES)[number];

const HINTS: Partial<Record<Role, { readonly name: RegExp; readonly kind?: ValueKind }>> = {
  fn: {
    name: /^(f|fx|fun|job|task|work|action|effect|method|listener|operation)$|fn$|^fn|func|callback|^cb$|handler?$/i,
    kind: 'function',
  },
  wait: {
    name: /wait|delay|^ms$|[a-z]Ms$|milli|time|interval|duration|period|thresh|^limit$|gap|cooldown|^window(Size|Length)?$|^(t|d|per|rate)$/i,
    kind: 'number',
  },
  seconds: { name: /(?<!milli|m)sec(ond)?s?$|^s$/i, kind: 'number' },
  perSecond: { name: /fps|hz|per_?sec|frequency|rate$/i, kind: 'number' },
  limit: {
    name: /limit|^max(?!_?(wait|delay|time))|count|^times$|calls|quota|requests|^n$/i,
    kind: 'number',
  },
  key: { name: /^(key|id|name|tag|label)$|[a-z](Key|Id|Name)$/, kind: 'string' },
  scope: { name: /^_?(scope|context|ctx|this_?arg|this_?obj|self|that|bind|owner)$/i },
  window: { name: /^(win|window|(target|owner)Window|global(This|Object)?)$/ },
  deps: { name: /^(deps|dependenc|args$|inputs$)/i, kind: 'array' },
  value: { name: /val|state|^(v|input|text|query|data|term)$/i },
  fallback: { name: /fallback/i, kind: 'function' },
  handler: { name: /^on[A-Z]|callback$|^cb$/, kind: 'function' },
  maxWait: { name: /^max(imum)?_?(wait|delay|time|interval)|must_?run|at_?least/i, kind: 'number' },
};

export const isNamedFor = (role: Role, { name }: Pick<Parameter, 'name'>): boolean =>
  HINTS[role]?.name.test(name) ?? false;

/** Higher is likelier. */
export function fitness(role: Role, parameter: Parameter | undefined): number {
  if (!parameter) return -1;
  const wanted = HINTS[role]?.kind;
  const byKind =
    parameter.kind === undefined || wanted === undefined ? 0 : parameter.kind === wanted ? 2 : -6;
  return byKind + (isNamedFor(role, parameter) ? 3 : 0);
}

export const isLikeOptions = ({ name, kind }: Parameter): boolean =>
  kind === 'object' ||
  (kind === undefined && /^_?(opt|conf|cfg|setting|param|props|o$|ref\d*$)|options$/i.test(name));

/** A boolean that may turn the helper on. One that is named like an edge is an option. */
export const isLikeSwitch = ({ name, kind }: Parameter): boolean =>
  kind === undefined
    ? /^(is|should)?(enabled?|active|throttled?|debounced?)$/i.test(name)
    : kind === 'boolean' && !isNamedLikeAnEdge(name);

export const WAIT_KEYS = [
  'wait',
  'delay',
  'interval',
  'ms',
  'timeout',
  'time',
  'duration',
  'period',
  'limit',
  'threshold',
];

/** Tried where an options object is copied, so that its keys cannot be seen to be read. */
export const OPTION_KEYS = [
  'leading',
  'trailing',
  'noLeading',
  'noTrailing',
  'edges',
  'immediate',
  'atBegin',
  'maxWait',
  'debounceMode',
  'signal',
];

/**
 * The keys that the text reads from a parameter, as in `options.leading` or `const { leading } = options`.
 * None for a name of one or two letters, which a minifier gives to many variables.
 */
export function keysReadFrom(name: string, text: string): string[] {
  if (name.length < 3) return [];
  const escaped = name.replaceAll('$', '\\$');
  const found = (pattern: string): string[] =>
    [...text.matchAll(new RegExp(pattern, 'g'))].map(([, part]) => part as string);
  const destructured = found(`\\{([^{}]*)\\}\\s*=\\s*${escaped}\\b(?!\\??\\.)`).flatMap(
    (keys) => keys.match(/(?<=(^|,)\s*)[A-Za-z]\w*/g) ?? [],
  );
  return [...new Set([...found(`(?<![\\w$.])${escaped}\\??\\.([A-Za-z]\\w*)`), ...destructured])];
}

/** A parameter through which the calls' arguments are meant to reach the callback. */
export const isNamedReducer = (name: string): boolean => /reduc|accumul|merge|combine/i.test(name);

export const isNamedLikeAnEdge = (name: string): boolean =>
  name.length < 3 ||
  /lead|trail|immediate|instant|eager|now|first|last|begin|start|before|after|end|tail|head|edge/i.test(name);
