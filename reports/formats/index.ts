import { isProject } from '../../properties/project/results.js';
import type { RunResult } from '../../properties/results.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { BISECT_TITLE, bisectSentences } from '../documents/bisect.js';
import { checkDocument } from '../documents/check.js';
import { compareDocument } from '../documents/compare.js';
import { type Block, section } from '../documents/document.js';
import { projectDocument } from '../documents/project.js';
import { runDocument } from '../documents/run.js';
import { surveyDocument } from '../documents/survey.js';
import { swapDocument } from '../documents/swap.js';
import type { Judged } from './alerts.js';
import { toGithub } from './github.js';
import { toHtml } from './html/page.js';
import { toJunit } from './junit.js';
import { toMarkdown } from './markdown.js';
import { toSarif } from './sarif.js';
import { toTerminal } from './terminal.js';

export type Result = Judged | RunResult;

export interface ReportStyle {
  readonly hasColour: boolean;
  /** Show every warning and divergence with its timeline. */
  readonly isVerbose: boolean;
  /** Leads from the root of the repository to the working folder. */
  readonly folder?: string;
}

interface Format {
  /** Chooses the format when `--out` is given without `--format`. */
  readonly extension: string | undefined;
  readonly render: (result: Result, look: ReportStyle) => string;
}

function documentOf(result: Result, { isVerbose }: ReportStyle): Block[] {
  if (isProject(result)) return projectDocument(result, isVerbose);
  if (result.command === 'check') return checkDocument(result, isVerbose);
  if (result.command === 'run') return runDocument(result);
  if (result.swap) return swapDocument(result.swap);
  return result.survey
    ? surveyDocument(result, isVerbose)
    : [...compareDocument(result, isVerbose), ...section(BISECT_TITLE, bisectSentences(result))];
}

function judged(result: Result, format: string): Judged {
  if (result.command === 'run')
    throw new CannotJudgeError(`run gives no verdict to put in ${format}. Choose another --format.`);
  return result;
}

export const toJson = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;

export const FORMATS = {
  text: { extension: '.txt', render: (result, look) => toTerminal(documentOf(result, look), look.hasColour) },
  json: { extension: '.json', render: toJson },
  markdown: { extension: '.md', render: (result, look) => toMarkdown(documentOf(result, look)) },
  junit: { extension: '.xml', render: (result) => toJunit(judged(result, 'JUnit')) },
  html: { extension: '.html', render: toHtml },
  sarif: {
    extension: '.sarif',
    render: (result, { folder = '' }) => toJson(toSarif(judged(result, 'SARIF'), folder)),
  },
  github: {
    extension: undefined,
    render: (result, { folder = '', isVerbose }) =>
      toGithub(judged(result, 'annotations'), folder, isVerbose),
  },
} as const satisfies Record<string, Format>;

export type FormatId = keyof typeof FORMATS;

/** A result as the command line would print it. */
export function formatReport(result: Judged, format: FormatId = 'text'): string {
  if (!Object.hasOwn(FORMATS, format)) {
    throw new CannotJudgeError(
      `There is no format "${format}". Choose from: ${Object.keys(FORMATS).join(', ')}.`,
    );
  }
  return FORMATS[format].render(result, { hasColour: false, isVerbose: false });
}
