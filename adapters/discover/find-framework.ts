import type { FunctionFacts } from '../../source/signature/parameters.js';
import type { Framework, PeerLoader } from '../hosts/frameworks/framework.js';
import { FRAMEWORKS, frameworkOfModule } from '../hosts/frameworks/index.js';
import type { Target } from '../target.js';

/** With `react` installed as an alias of `preact/compat`, a file that imports React runs on Preact. */
function behind(framework: Framework, peer: PeerLoader): Framework {
  const [main] = framework.packages;
  const isAlias = (standIn: string | undefined): boolean =>
    standIn !== undefined && peer(standIn) !== undefined && peer(standIn) === peer(main);
  return FRAMEWORKS.find(({ standIns }) => isAlias(standIns?.[main])) ?? framework;
}

/** JSX anywhere in a file makes it import React's runtime here, whichever framework compiles it in the project. */
const firstOf = (specifiers: readonly string[]): Framework | undefined =>
  specifiers
    .filter((each) => !each.includes('jsx-'))
    .map(frameworkOfModule)
    .find(Boolean);

/** The framework that the helper's code imports. Failing that, the one that its file imports, or is a file of. */
export function findFramework(
  target: Target,
  reading: FunctionFacts,
  peer: PeerLoader,
): Framework | undefined {
  const inFile = (reading.program?.body ?? []).flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.source.value : [],
  );
  const isInstalled = (framework: Framework | undefined): boolean =>
    framework !== undefined && peer(framework.packages[0]) !== undefined;
  const ofFile = firstOf(inFile) ?? FRAMEWORKS.find(({ files }) => files?.test(target.origin?.path ?? ''));
  const used = target.imports ?? [];
  const framework =
    firstOf(inFile.filter((each) => used.includes(each))) ??
    firstOf(used) ??
    (isInstalled(ofFile) ? ofFile : undefined);
  return framework && behind(framework, peer);
}

/** The framework whose functions throw this error outside a component. */
export function misusedFramework(error: string, peer: PeerLoader): Framework | undefined {
  const framework = FRAMEWORKS.find(({ misuse }) => misuse?.test(error));
  return framework && behind(framework, peer);
}
