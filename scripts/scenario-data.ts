import { FORMAT_VERSION } from '../properties/results.js';
import { parseDeliveries } from '../spec/judge/trace.js';
import { PROFILES } from '../spec/profiles/index.js';
import type { Scenario } from '../spec/profiles/profile.js';
import { eventData } from '../spec/schedule/format.js';
import { parseSchedule } from '../spec/schedule/parse.js';

function parsed({ expect, fallbacks, ...scenario }: Scenario): object {
  const { settings, events } = parseSchedule(scenario.schedule);
  return {
    ...scenario,
    settings,
    events: events.map(eventData),
    outcomes: [expect].flat().map(parseDeliveries),
    fallbacks: fallbacks === undefined ? undefined : parseDeliveries(fallbacks),
  };
}

/** Every scenario, parsed, so that another test runner needs no reader for the notation. One to a line. */
export function scenarioData(): string {
  const lines = PROFILES.flatMap(({ id, functions }) =>
    functions.flatMap(({ name, scenarios }) =>
      scenarios.map(
        (scenario) => `    ${JSON.stringify({ profile: id, function: name, ...parsed(scenario) })}`,
      ),
    ),
  );
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "scenarios": [\n${lines.join(',\n')}\n  ]\n}\n`;
}
