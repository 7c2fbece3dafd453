import type { Linter, Rule } from 'eslint';
import { ALL_RULES } from '../spec/all-rules.js';
import { judgeFile } from './judge-file.js';
import type { Problem } from './problems.js';

interface PluginRule {
  readonly id: string;
  readonly description: string;
  readonly recommended: Linter.StringSeverity;
}

export const PLUGIN_RULES: readonly PluginRule[] = [
  ...ALL_RULES.map(
    ({ id, level, promise }): PluginRule => ({
      id,
      description: promise,
      recommended: level === 'MUST' ? 'error' : 'warn',
    }),
  ),
  { id: 'warning', description: 'What breaks a MUST rule, but may be meant.', recommended: 'warn' },
  {
    id: 'unused-comment',
    description: 'A throttle-spec-disable comment silences a finding.',
    recommended: 'warn',
  },
  { id: 'unjudged', description: 'Each helper and each use gets a verdict.', recommended: 'off' },
];

export function report(context: Rule.RuleContext, { line, message, suggestion }: Problem): void {
  const text = context.sourceCode.lines[line - 1] ?? '';
  context.report({
    loc: {
      start: { line, column: Math.max(0, text.search(/\S/)) },
      end: { line, column: text.trimEnd().length },
    },
    // As data, since ESLint would fill in a `{{ name }}` in the message itself.
    messageId: 'finding',
    data: { message },
    suggest: suggestion && [
      {
        messageId: 'finding',
        data: { message: suggestion.title },
        fix: (fixer) =>
          suggestion.edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text)),
      },
    ],
  });
}

export const ruleModule = ({ id, description }: PluginRule): Rule.RuleModule => ({
  meta: {
    type: 'problem',
    docs: { description },
    hasSuggestions: true,
    messages: { finding: '{{ message }}' },
    schema: [],
  },
  create: (context) => ({
    Program() {
      for (const problem of judgeFile(context)) if (problem.rule === id) report(context, problem);
    },
  }),
});
