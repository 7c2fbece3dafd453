import { check } from '../properties/check.js';
import { compare } from '../properties/compare.js';
import { record } from '../properties/record.js';
import { checkAndReproduce } from '../properties/reproduce.js';
import { run } from '../properties/run.js';
import { surveyEntry } from '../properties/survey.js';

/** All that a worker can be asked to do. Arguments and results must survive structured cloning. */
export const JOBS = { check, checkAndReproduce, compare, record, run, surveyEntry };
