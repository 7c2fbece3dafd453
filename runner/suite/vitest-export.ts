import { isAbsolute } from 'node:path';
import type { CheckResult } from '../../properties/results.js';
import { pathTarget } from '../../source/files/place.js';
import { splitMember } from '../../spec/target-name.js';
import finding from './find-export.cjs';

type Loaded = ReadonlyMap<string, { readonly file?: string; readonly exports?: unknown }>;

/** What vitest keeps for each worker. It is not documented, so any of it may be missing. */
interface WorkerState {
  readonly evaluatedModules?: { readonly idToModuleMap?: Loaded };
  /** Before vitest 4. */
  readonly moduleCache?: Loaded;
}

/** For a function or adapter that a test has imported: names its file, so that the replay commands can be run. */
export function withExportingFile(result: CheckResult, value: unknown): CheckResult {
  const state = Reflect.get(globalThis, '__vitest_worker__') as WorkerState | undefined;
  const modules = [...(state?.evaluatedModules?.idToModuleMap ?? state?.moduleCache ?? [])]
    .map(([id, module]) => [module.file ?? id, module] as const)
    .filter(([path]) => isAbsolute(path));
  const { inMemory, ...target } = result.target;
  const exported = inMemory && finding.findExport(value, Object.fromEntries(modules));
  if (!exported) return result;
  const [path, name] = splitMember(exported);
  return { ...result, target: { ...target, name: `${pathTarget(path)}#${name}` } };
}
