import type { UseSite } from '../../properties/uses/results.js';
import { formatPlace } from './summary.js';

const MOST_PLACES = 6;

/** Unless `isVerbose`, a long list ends in "and 12 more". */
export function placeList(places: readonly UseSite['place'][], isVerbose = false): string {
  const shown = places
    .slice(0, isVerbose || places.length === MOST_PLACES + 1 ? undefined : MOST_PLACES)
    .map(formatPlace);
  return shown.length < places.length
    ? `${shown.join(', ')} and ${places.length - shown.length} more`
    : shown.join(', ');
}
