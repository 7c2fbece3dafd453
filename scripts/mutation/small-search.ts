import type { BoundedOptions } from '../../properties/search/budget.js';

/** Goes before the default search, since it is enough for most mutants. */
export const SMALL_SEARCH: BoundedOptions = { runs: 200, bounds: { calls: 3, events: 3, conditions: 2 } };
