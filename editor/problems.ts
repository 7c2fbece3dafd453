import { resolve } from 'node:path';
import type { ProjectResult } from '../properties/project/results.js';
import { isExcused, type Place } from '../properties/results.js';
import type { UseFinding } from '../properties/uses/results.js';
import { MINOR } from '../reports/documents/warnings.js';
import { visible } from '../reports/escape.js';
import { alertsOf, unjudgedAlerts } from '../reports/formats/alerts.js';
import { ALL_RULES } from '../spec/all-rules.js';
import type { WayOut } from '../spec/uses/use-rule.js';

/** Replaces the text between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** What one of the plugin's rules reports on one line. */
export interface Problem {
  readonly rule: string;
  readonly line: number;
  readonly message: string;
  readonly suggestion?: { readonly title: string; readonly edits: readonly Edit[] };
}

/** ESLint has one severity for each rule, so a mere warning under a MUST rule would show as an error. */
function filedUnder(rule: string, isFailure: boolean, message: string): Pick<Problem, 'rule' | 'message'> {
  const isLenient = !isFailure && ALL_RULES.find(({ id }) => id === rule)?.level === 'MUST';
  return isLenient ? { rule: 'warning', message: `${rule}: ${message}` } : { rule, message };
}

/** What a result says of the file at `path`. As in the text report, minor and excused findings are left out. */
export function problemsIn(result: ProjectResult, path: string): Problem[] {
  const isHere = ({ file }: Pick<Place, 'file'>): boolean => resolve(file) === path;

  function ofUse({ rule, status, sentence, wayOut, place, use }: UseFinding): Problem {
    const { edits = [] }: WayOut & { edits?: readonly (Edit & Pick<Place, 'file'>)[] } = wayOut;
    const where = isHere(place) ? '' : ` (at ${place.file}:${place.line})`;
    return {
      ...filedUnder(rule, status === 'fail', `${sentence}${where} ${wayOut.text}`),
      line: (isHere(place) ? place : use.place).line,
      // A suggestion can change one file only, and half of a mend is no mend.
      ...(edits.length > 0 && edits.every(isHere) && { suggestion: { title: visible(wayOut.text), edits } }),
    };
  }

  const ofHelpers = result.helpers.flatMap((helper) =>
    alertsOf({ ...result, helpers: [helper], uses: [], unusedComments: [] })
      .filter((alert) => alert.ruleId !== 'baseline' && (alert.level === 'error' || alert.harmRank !== MINOR))
      .map(({ ruleId, level, lines, place }) => ({
        ...filedUnder(ruleId, level === 'error', lines.slice(0, 2).join(' ')),
        line: (place && isHere(place) ? place : helper.place)?.line ?? 1,
      })),
  );
  return [
    ...(result.uses ?? []).filter((finding) => !finding.minor && !isExcused(finding)).map(ofUse),
    ...ofHelpers,
    ...(result.unusedComments ?? []).map(({ place, sentence }) => ({
      rule: 'unused-comment',
      line: place.line,
      message: sentence,
    })),
    ...unjudgedAlerts(result).map(({ place, lines }) => ({
      rule: 'unjudged',
      line: place?.line ?? 1,
      message: lines.join(' '),
    })),
    ...(result.useSites ?? []).flatMap(({ place, helper, reason }) =>
      reason === undefined
        ? []
        : {
            rule: 'unjudged',
            line: place.line,
            message: `This use of ${helper} could not be judged: ${reason}`,
          },
    ),
  ].map((problem) => ({ ...problem, message: visible(problem.message) }));
}
