import { availableParallelism } from 'node:os';
import { installedLibraries } from '../adapters/libraries/index.js';
import { mergeSurvey, type SurveyEntry } from '../properties/compare/survey.js';
import type { CompareResult } from '../properties/results.js';
import type { SearchOptions } from '../properties/search/budget.js';
import { CannotJudgeError } from '../spec/errors.js';
import { type Supervision, Supervisor } from './supervisor.js';

/** Checks every known library that is installed, on all cores. One that cannot be judged is listed as such. */
export async function surveyLibraries(
  options: SearchOptions,
  { timeout, onProgress }: Supervision,
): Promise<CompareResult> {
  if (options.profile !== undefined) {
    throw new CannotJudgeError(
      '--profile needs targets. Without them, each library is held to its own docs.',
    );
  }
  const targets = installedLibraries();
  const workers = Math.min(availableParallelism(), targets.length);
  const outcomes: (SurveyEntry | CannotJudgeError)[] = [];
  const played: number[] = [];
  let next = 0;

  async function work(): Promise<void> {
    let index = 0;
    const supervisor = new Supervisor({
      timeout,
      onProgress(schedules) {
        played[index] = schedules;
        onProgress?.(played.reduce((sum, count) => sum + count, 0));
      },
    });
    try {
      for (index = next++; index < targets.length; index = next++) {
        outcomes[index] = await supervisor
          .run('surveyEntry', targets[index] as string, options)
          .catch((error: unknown) => {
            if (error instanceof CannotJudgeError) return error;
            throw error;
          });
      }
    } finally {
      supervisor.close();
    }
  }

  await Promise.all(Array.from({ length: workers }, work));
  const entries = outcomes.filter((outcome): outcome is SurveyEntry => !(outcome instanceof Error));
  const unjudged = outcomes.flatMap((outcome, index) =>
    outcome instanceof Error ? { target: targets[index] as string, error: outcome.message } : [],
  );
  if (entries.length === 0)
    throw new CannotJudgeError(
      unjudged[0]?.error ?? 'No known library is installed. Name the targets to compare.',
    );
  return mergeSurvey(entries, unjudged, options);
}
