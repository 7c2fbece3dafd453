import type { Subject } from '../../adapters/play/subject.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import { scenarioSchedules } from '../check/scenarios.js';
import { labelsOf, type Space } from '../search/space.js';
import { defaultWait } from '../search/stages/default-wait.js';
import { ownOptionsInDepth } from '../search/stages/own-options.js';
import type { Visit } from '../search/stages/stage.js';

/** What `compare` and recordings play besides the stages of the search: the documented schedules, and what no rule judges. */
export function visitFurtherSchedules(subject: Subject, space: Space, depth: number, visit: Visit): void {
  ownOptionsInDepth(space, depth, visit);
  defaultWait(space, depth, visit);
  const labels = labelsOf([...space.enumerated, ...space.restated]);
  for (const schedule of scenarioSchedules(subject)) {
    const isUnfit = schedule.settings.wait === 'default' && space.unfit?.includes('no-wait');
    if (!isUnfit && labels.includes(optionsLabel(schedule.settings))) visit(schedule);
  }
}
