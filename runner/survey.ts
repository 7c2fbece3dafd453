import { installedLibraries } from '../adapters/libraries/index.js';
import { mergeSurvey, type SurveyEntry } from '../properties/compare/survey.js';
import type { CompareResult } from '../properties/results.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';

/** Checks every known library that is installed, on all cores. One that cannot be judged is listed as such. */
export async function surveyLibraries({ search, supervision }: Prepared): Promise<CompareResult> {
  if (search.profile !== undefined) {
    throw new CannotJudgeError(
      '--profile needs targets. Without them, each library is held to its own docs.',
    );
  }
  const targets = installedLibraries();
  const outcomes = await onAllCores(targets, supervision, (target, supervisor) =>
    orRefusal(supervisor.run('surveyEntry', target, search)),
  );
  const entries = outcomes.filter((outcome): outcome is SurveyEntry => !(outcome instanceof Error));
  const unjudged = outcomes.flatMap((outcome, index) =>
    outcome instanceof Error ? { target: targets[index] as string, error: outcome.message } : [],
  );
  if (entries.length === 0)
    throw new CannotJudgeError(
      unjudged[0]?.error ?? 'No known library is installed. Name the targets to compare.',
    );
  return mergeSurvey(entries, unjudged);
}
