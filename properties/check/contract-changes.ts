import { describeEdges, type Edges, FEATURES } from '../../spec/contract.js';
import type { TargetInfo } from '../results.js';

interface StoredTarget {
  readonly kind?: string;
  readonly description?: string;
  readonly defaults?: Edges;
  readonly features?: readonly string[];
  readonly traits?: Readonly<Record<string, string>>;
}

const EDGE_WORDS = /^(leading and trailing|leading-only|trailing-only|edgeless) /;

/** In revision 1 these were guesses at a parameter, so a target that reads otherwise today may not have changed. */
const GUESSED_CALL = /boolean|number|key|seconds|limit|\bleading, trailing\)/;

/** Revision 1 has them only in its description. */
function fromDescription(description: string): { edges?: string; features: string[] } {
  const [, options = ''] = /, options: ([\w ]+),/.exec(description) ?? [];
  const [, methods = ''] = /, with ((?:cancel|flush)[\w ]*)$/.exec(description) ?? [];
  const features = `${options} ${methods}`
    .split(' ')
    .filter((word) => FEATURES.some((feature) => feature === word));
  return { edges: EDGE_WORDS.exec(description)?.[1], features };
}

/** What a caller relied on, and no longer gets. Something new is no change. */
export function contractChanges(stored: StoredTarget, now: TargetInfo): string[] {
  const { description = '' } = stored;
  if (!stored.features && GUESSED_CALL.test(description)) return [];
  // Before revision 3, a wrapper that takes a key first got another key with each call, and showed other edges.
  if (now.features?.includes('keys') && stored.features?.includes('keys') === false) return [];
  const { edges, features } = stored.features
    ? { edges: stored.defaults && describeEdges(stored.defaults), features: stored.features }
    : fromDescription(description);
  const edgesNow = now.defaults && describeEdges(now.defaults);
  const isOtherKind = stored.kind !== undefined && stored.kind !== now.kind;
  const gone = features.filter((feature) => !now.features?.some((each) => each === feature));
  // Revision 1 took any `clear` for a cancel, and any function whose name gives no kind for a throttle.
  const isCorrected = (feature: string): boolean =>
    !stored.features && feature === 'cancel' && now.untried?.methods.includes('clear') === true;
  // Before revision 4, a queue that kept time badly, or ran batches, was taken for a quota. No report of those has this trait.
  const wasMisread =
    stored.kind === 'quota' && now.kind === 'queue' && stored.traits?.overLimit === undefined;
  const wasInferred =
    !stored.features && now.kind === 'debounce' && edges === edgesNow && !/throttl|debounc/i.test(now.name);
  return [
    ...(isOtherKind && !wasInferred && !wasMisread ? [`It was a ${stored.kind}, and is a ${now.kind}.`] : []),
    ...(!isOtherKind && edges && edges !== 'edgeless' && edges !== edgesNow
      ? [`By default it was ${edges}, and is ${edgesNow}.`]
      : []),
    ...gone
      .filter((feature) => !isCorrected(feature))
      .map((feature) => `${feature} is gone, or has no effect any more.`),
  ];
}
