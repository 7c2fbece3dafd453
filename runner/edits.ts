// What the command needs in order to write edits.

export { applyEdits, digestOf, type TextEdit } from '../source/edits/text-edit.js';
export { CannotJudgeError, describeError } from '../spec/errors.js';
