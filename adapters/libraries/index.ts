import { findPackage, type InstalledPackage } from '../load/packages.js';
import { ahooks } from './ahooks.js';
import { asyncSema } from './async-sema.js';
import { axiosRateLimit } from './axios-rate-limit.js';
import { backburner } from './backburner.js';
import { bottleneck } from './bottleneck.js';
import { debounce } from './debounce.js';
import { debounceFn } from './debounce-fn.js';
import { debouncePromise } from './debounce-promise.js';
import { ember } from './ember.js';
import { esToolkit, esToolkitCompat } from './es-toolkit.js';
import { ezezUtils } from './ezez-utils.js';
import { functionThrottler } from './function-throttler.js';
import { justDebounce } from './just-debounce.js';
import { justThrottle } from './just-throttle.js';
import type { Library, LibraryFunction } from './library.js';
import { limiter } from './limiter.js';
import { lodash } from './lodash.js';
import { mantine } from './mantine.js';
import { miniThrottle } from './mini-throttle.js';
import { obsidian } from './obsidian.js';
import { pDebounce } from './p-debounce.js';
import { pQueue } from './p-queue.js';
import { pThrottle } from './p-throttle.js';
import { pacer } from './pacer.js';
import { pacerLite } from './pacer-lite.js';
import { perfectDebounce } from './perfect-debounce.js';
import { radashi } from './radashi.js';
import { rafSchd } from './raf-schd.js';
import { rateLimiterFlexible } from './rate-limiter-flexible.js';
import { reactHookz } from './react-hookz.js';
import { reactUse } from './react-use.js';
import { remeda } from './remeda.js';
import { runed } from './runed.js';
import { rxjs } from './rxjs.js';
import { solidPrimitives } from './solid-primitives.js';
import { throttleDebounce } from './throttle-debounce.js';
import { throttledQueue } from './throttled-queue.js';
import { throttleit } from './throttleit.js';
import { tsDebounce } from './ts-debounce.js';
import { underscore } from './underscore.js';
import { useDebounce } from './use-debounce.js';
import { usehooksTs } from './usehooks-ts.js';
import { vueuse } from './vueuse.js';
import { wyt } from './wyt.js';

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
  obsidian,
  ember,
  pQueue,
  bottleneck,
  limiter,
  rateLimiterFlexible,
  asyncSema,
  throttledQueue,
  axiosRateLimit,
  wyt,
];

export function libraryFor({
  name,
  subpath,
}: Pick<InstalledPackage, 'name' | 'subpath'>): Library | undefined {
  return LIBRARIES.find(
    (library) => library.packages.includes(name) && (library.subpath?.test(subpath) ?? true),
  );
}

/** A quota, a gate or a queue of jobs. The rules on uses are about wrappers that merge or delay calls. */
const isLimiter = ({ usages: [{ kind, as = '' }], adapt }: LibraryFunction): boolean =>
  kind === 'quota' || (kind === 'queue' && (adapt !== undefined || /^gate | each /.test(as)));

/** The names under which the known libraries' functions are imported: their own, and those of the packages with only one. */
export const importedNames = (): string[] =>
  LIBRARIES.flatMap(({ packages, functions, isBuiltIntoHost }) => {
    const names = Object.entries(functions).flatMap(([name, record]) =>
      record.exportName?.includes('.') || isLimiter(record) ? [] : name,
    );
    return names.length === 1 && !isBuiltIntoHost ? [...names, ...packages] : names;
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
