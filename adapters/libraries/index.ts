import { findPackage, type InstalledPackage } from '../load/packages.js';
import { ahooks } from './ahooks.js';
import { backburner } from './backburner.js';
import { debounce } from './debounce.js';
import { debounceFn } from './debounce-fn.js';
import { debouncePromise } from './debounce-promise.js';
import { esToolkit, esToolkitCompat } from './es-toolkit.js';
import { ezezUtils } from './ezez-utils.js';
import { functionThrottler } from './function-throttler.js';
import { justDebounce } from './just-debounce.js';
import { justThrottle } from './just-throttle.js';
import type { Library } from './library.js';
import { lodash } from './lodash.js';
import { mantine } from './mantine.js';
import { miniThrottle } from './mini-throttle.js';
import { pDebounce } from './p-debounce.js';
import { pThrottle } from './p-throttle.js';
import { pacer } from './pacer.js';
import { pacerLite } from './pacer-lite.js';
import { perfectDebounce } from './perfect-debounce.js';
import { radashi } from './radashi.js';
import { rafSchd } from './raf-schd.js';
import { reactHookz } from './react-hookz.js';
import { reactUse } from './react-use.js';
import { remeda } from './remeda.js';
import { runed } from './runed.js';
import { rxjs } from './rxjs.js';
import { solidPrimitives } from './solid-primitives.js';
import { throttleDebounce } from './throttle-debounce.js';
import { throttleit } from './throttleit.js';
import { tsDebounce } from './ts-debounce.js';
import { underscore } from './underscore.js';
import { useDebounce } from './use-debounce.js';
import { usehooksTs } from './usehooks-ts.js';
import { vueuse } from './vueuse.js';

/** Within each family, the better known come first. Reports keep this order. */
const LIBRARIES: readonly Library[] = [
  lodash,
  underscore,
  throttleDebounce,
  esToolkit,
  esToolkitCompat,
  throttleit,
  debounce,
  radashi,
  remeda,
  debounceFn,
  justThrottle,
  justDebounce,
  miniThrottle,
  rafSchd,
  pacer,
  pacerLite,
  ezezUtils,
  functionThrottler,
  backburner,
  perfectDebounce,
  pDebounce,
  pThrottle,
  vueuse,
  debouncePromise,
  tsDebounce,
  useDebounce,
  usehooksTs,
  reactUse,
  mantine,
  ahooks,
  reactHookz,
  solidPrimitives,
  runed,
  rxjs,
];

export function libraryFor({
  name,
  subpath,
}: Pick<InstalledPackage, 'name' | 'subpath'>): Library | undefined {
  return LIBRARIES.find(
    (library) => library.packages.includes(name) && (library.subpath?.test(subpath) ?? true),
  );
}

/** The names under which the known libraries' functions are imported: their own, and those of the packages with only one. */
export const importedNames = (): string[] =>
  LIBRARIES.flatMap(({ packages, functions }) => {
    const names = Object.keys(functions).filter((name) => !functions[name]?.exportName?.includes('.'));
    return names.length === 1 ? [...names, ...packages] : names;
  });

const isInstalled = (target: string): boolean => findPackage(target.replace(/#.*/, '')) !== undefined;

/** For each function, its targets: more than one if it comes in several packages. */
export const SURVEYED: readonly (readonly string[])[] = LIBRARIES.flatMap(({ surveyed, packagings }) =>
  surveyed.map((target) => [target, ...(packagings?.[target] ?? [])]),
);

export const installedFunctions = (): [string, ...string[]][] =>
  SURVEYED.map((targets) => targets.filter(isInstalled)).filter(
    (targets): targets is [string, ...string[]] => targets.length > 0,
  );

export const installedLibraries = (): string[] => installedFunctions().flat();
