import type { Node } from '@babel/types';
import type { Effect, Step } from '../../spec/uses/owner-trace.js';
import type { TrialHelper } from '../../spec/uses/trial.js';
import type { Use } from '../../spec/uses/use.js';
import type { OwnerNode } from '../owners/components.js';
import type { SourceFile } from '../syntax/source-file.js';
import type { TextEdit } from './text-edit.js';

/** A finding on a use, and the code in which it may be mended. */
export interface EditSite {
  readonly file: SourceFile;
  readonly use: Use;
  /** The call of the helper, or of an inline timer's `setTimeout`. */
  readonly call: Extract<Node, { type: 'CallExpression' }>;
  readonly owner: OwnerNode;
  readonly members: TrialHelper['members'];
  /** The keys of the options object that the helper takes. */
  readonly optionKeys: readonly string[];
  readonly rule: string;
  /** The steps of the witness. These lists are empty for a finding that the text alone shows. */
  readonly steps: readonly Step[];
  /** The effects that the finding speaks of. */
  readonly effects: readonly Effect[];
  /** All that the callback does in the witness. */
  readonly lateEffects: readonly Effect[];
}

/** An edit that may mend the finding. Only a run of the edited owner can say whether it does. */
export interface Candidate {
  /** What it does, in a sentence. */
  readonly text: string;
  readonly edits: readonly TextEdit[];
  /** Of candidates with one meaning, the first that passes is taken. If several meanings pass, the user must choose. */
  readonly meaning?: string;
  /** The variables that it declares. Writes to these are not compared with the old code's effects. */
  readonly declares?: readonly string[];
}

export interface EditKind {
  /** The ids of the rules whose findings it may mend. */
  readonly rules: readonly string[];
  /** The smallest first. */
  candidates(site: EditSite): Candidate[];
}
