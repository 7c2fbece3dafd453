import type { CheckResult, CompareResult, RunResult } from '../../properties/results.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { checkDocument } from '../documents/check.js';
import { compareDocument } from '../documents/compare.js';
import type { Block } from '../documents/document.js';
import { runDocument } from '../documents/run.js';
import { surveyDocument } from '../documents/survey.js';
import { toHtml } from './html/page.js';
import { toJunit } from './junit.js';
import { toMarkdown } from './markdown.js';
import { toTerminal } from './terminal.js';

export type Result = CheckResult | CompareResult | RunResult;

export interface Look {
  readonly hasColour: boolean;
  /** Show every warning and divergence with its timeline. */
  readonly isVerbose: boolean;
}

interface Format {
  /** Chooses the format when `--out` is given without `--format`. */
  readonly extension: string;
  readonly render: (result: Result, look: Look) => string;
}

function documentOf(result: Result, { isVerbose }: Look): Block[] {
  if (result.command === 'check') return checkDocument(result, isVerbose);
  if (result.command === 'run') return runDocument(result);
  return result.survey ? surveyDocument(result) : compareDocument(result, isVerbose);
}

function judged(result: Result): CheckResult | CompareResult {
  if (result.command === 'run')
    throw new CannotJudgeError('run gives no verdict to put in JUnit. Choose another --format.');
  return result;
}

export const toJson = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;

export const FORMATS = {
  text: { extension: '.txt', render: (result, look) => toTerminal(documentOf(result, look), look.hasColour) },
  json: { extension: '.json', render: toJson },
  markdown: { extension: '.md', render: (result, look) => toMarkdown(documentOf(result, look)) },
  junit: { extension: '.xml', render: (result) => toJunit(judged(result)) },
  html: { extension: '.html', render: toHtml },
} as const satisfies Record<string, Format>;

export type FormatId = keyof typeof FORMATS;

/** A result as the command line would print it. */
export function formatReport(result: CheckResult | CompareResult, format: FormatId = 'text'): string {
  if (!Object.hasOwn(FORMATS, format)) {
    throw new CannotJudgeError(
      `There is no format "${format}". Choose from: ${Object.keys(FORMATS).join(', ')}.`,
    );
  }
  return FORMATS[format].render(result, { hasColour: false, isVerbose: false });
}
