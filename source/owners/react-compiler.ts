import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { orUndefined } from '../../spec/errors.js';
import type { Project } from '../uses/project.js';
import type { Owner } from './owner.js';

/** Of Babel, of the bundlers, of Next, and Expo's app.json and app.config. */
const CONFIGURATION =
  /^(\.babelrc(\.\w+)?|app\.json|(babel|vite|electron\.vite|next|app|astro|rsbuild|rspack|webpack)\.config\.\w+)$/;
const COMMENT = /\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm;
const SWITCHED_ON =
  /['"](babel-plugin-)?react-compiler['"]|\breactCompiler['"]?\s*:\s*(true|\{)|\breactCompilerPreset\(/;

/** Whether a configuration beside one of the file's package.json files turns the compiler on. A dependency alone does not. */
export function reactCompilerFor(project: Project, path: string): Owner['reactCompiler'] {
  const text = project
    .manifestsAbove(dirname(path))
    .flatMap(({ folder }) =>
      (orUndefined(() => readdirSync(folder)) ?? [])
        .filter((name) => CONFIGURATION.test(name))
        .map((name) => project.textAt(join(folder, name)).replace(COMMENT, '')),
    )
    .find((each) => SWITCHED_ON.test(each));
  if (text === undefined) return undefined;
  return /compilationMode['"]?\s*:\s*['"]annotation/.test(text) ? 'annotation' : 'infer';
}
