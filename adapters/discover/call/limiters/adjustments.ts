import { readFunction } from '../../../../source/signature/parameters.js';
import type { Convention, Members } from '../../convention/convention.js';
import { limitSlotOf } from '../../convention/forms/adjustments.js';
import { memberAt } from '../../convention/members.js';

const PAUSES_AND_RESUMES = [
  ['pause', 'resume'],
  ['pause', 'start'],
  ['pause', 'unpause'],
] as const;

const TAKES_OPTIONS = /^((set|update)\w*(Options|Settings|Config)|(re)?configure)$/;
const TAKES_LIMIT = /^(set|update)(Limit|Max(Requests|Calls)?)$/;

/** Among a limiter's methods, those whose names promise to pause it or to change its settings. */
export function findAdjustments(
  { stages }: Convention,
  made: unknown,
  methods: readonly string[],
): Pick<Members, 'pause' | 'resume' | 'update'> {
  const parametersOf = (path: string) =>
    readFunction(memberAt(made, path)).parameters.filter(({ isRest }) => !isRest);
  // `pause(ms)` ends by itself.
  const [pause, resume] =
    PAUSES_AND_RESUMES.find((pair) =>
      pair.every((name) => methods.includes(name) && parametersOf(name).length === 0),
    ) ?? [];
  const slot = limitSlotOf(stages);
  const update =
    slot &&
    methods.find(
      (path) => (slot.keys ? TAKES_OPTIONS : TAKES_LIMIT).test(path) && parametersOf(path).length <= 1,
    );
  return { ...(pause && { pause, resume }), ...(update && { update }) };
}
