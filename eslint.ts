import { createRequire } from 'node:module';
import type { ESLint, Linter } from 'eslint';
import { PLUGIN_RULES, ruleModule } from './editor/rules.js';

const { name, version } = createRequire(import.meta.url)('throttle-spec/package.json') as {
  name: string;
  version: string;
};

const recommended: Linter.Config = {
  name: `${name}/recommended`,
  rules: Object.fromEntries(PLUGIN_RULES.map((rule) => [`${name}/${rule.id}`, rule.recommended])),
};

/** A flat-config plugin with a rule for each of ours. It runs the project's code, in a guarded worker. */
const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries(PLUGIN_RULES.map((rule) => [rule.id, ruleModule(rule)])),
  configs: { recommended },
};
recommended.plugins = { [name]: plugin };

// The second name is what `require` gives, for an eslint.config.cjs.
export { plugin as default, plugin as 'module.exports' };
