import { runAsWorker } from 'synckit';
import { configAt, withFlagsOf } from '../runner/config/configured.js';
import { prepare } from '../runner/options.js';
import { checkProject } from '../runner/project.js';
import { withSupervisor } from '../runner/supervisor.js';
import { stemOf } from '../source/files/place.js';
import { mayHoldShape } from '../source/find/shape.js';
import { readSources } from '../source/syntax/source-file.js';
import { inlineTimersIn, TIMER_MENTION } from '../source/uses/inline-timers.js';
import { splitMember } from '../spec/target-name.js';
import { type Problem, problemsIn } from './problems.js';

// A thread between ESLint, whose rules cannot wait for a promise, and the workers that run the project's code.

export interface Question {
  /** The real path of the file, which need not exist. */
  readonly path: string;
  readonly text: string;
  readonly config: string | undefined;
}

async function optionsFor({ path, text, config }: Question) {
  return {
    ...withFlagsOf(await configAt(config), { config }),
    scan: true,
    unsaved: new Map([[path, text]]),
    // The cache goes by the files on disk, and ESLint's own severities say what fails.
    cache: false,
    strict: false,
  };
}

/** What an importer would call a helper. */
function nameOf(target: string): string {
  const [file, name = 'default'] = splitMember(target);
  return name === 'default' ? stemOf(file) : name.replace(/^.*\.|~.*/g, '');
}

async function hasInlineTimer({ path, text }: Question): Promise<boolean> {
  const files = await readSources(path, TIMER_MENTION, text).catch(() => []);
  return files.some((file) => inlineTimersIn(file, () => false).length > 0);
}

const ENGINE = {
  /** What the helpers of the file's project are called. */
  async names(question: Question): Promise<string[]> {
    const { supervision } = prepare(await optionsFor(question));
    const found = await withSupervisor(supervision, async (supervisor) => {
      const { projects } = await supervisor.run('scanOf', [question.path]);
      const known = (await supervisor.run('findHelpers', projects, true)).filter((each) => 'target' in each);
      return supervisor.run('readHelperNames', projects, known);
    });
    const configured = (await configAt(question.config))?.helpers.keys() ?? [];
    return [...found, ...[...configured].map(nameOf)];
  },

  /** `isSure` is false if only a timer or a clock suggests that the file holds a limiter. */
  async problems(question: Question, isSure: boolean): Promise<Problem[]> {
    if (!isSure && !mayHoldShape(question.text) && !(await hasInlineTimer(question))) return [];
    const [result] = await checkProject([question.path], await optionsFor(question));
    return problemsIn(result, question.path);
  },
};

export type Engine = typeof ENGINE;

runAsWorker((name: keyof Engine, question: Question, isSure: boolean) => ENGINE[name](question, isSure));
