import { check } from '../properties/check/check.js';
import { checkAndReproduce } from '../properties/check/reproduce.js';
import { compare } from '../properties/compare/compare.js';
import { run } from '../properties/compare/run.js';
import { surveyEntry } from '../properties/compare/survey.js';
import { record } from '../properties/record/record.js';

/** All that a worker can be asked to do. Arguments and results must survive structured cloning. */
export const JOBS = { check, checkAndReproduce, compare, record, run, surveyEntry };
