import { text } from 'node:stream/consumers';
import { type TestCase, testCases } from '../../reports/formats/test-cases.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { checkTarget } from '../api.js';
import type { CheckOptions } from '../options.js';

// A program for test runners that can neither load ES modules nor wait while they collect tests.
// It reads a question on stdin, and its last line is the answer.

export type Question = readonly [target: string, options: CheckOptions];
export type CasesReply = { readonly cases: readonly TestCase[] } | { readonly refusal: string };

async function answer([target, options]: Question): Promise<CasesReply> {
  try {
    return { cases: testCases(await checkTarget(target, options)) };
  } catch (error) {
    if (error instanceof CannotJudgeError) return { refusal: error.message };
    throw error;
  }
}

process.stdout.write(`\n${JSON.stringify(await answer(JSON.parse(await text(process.stdin))))}`);
