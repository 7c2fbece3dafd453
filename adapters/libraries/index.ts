import { findPackage, type InstalledPackage } from '../load/packages.js';
import { backburner } from './backburner.js';
import { debounce } from './debounce.js';
import { esToolkit, esToolkitCompat } from './es-toolkit.js';
import { ezezUtils } from './ezez-utils.js';
import { functionThrottler } from './function-throttler.js';
import { justThrottle } from './just-throttle.js';
import type { Library } from './library.js';
import { lodash } from './lodash.js';
import { miniThrottle } from './mini-throttle.js';
import { pacerLite } from './pacer-lite.js';
import { radashi } from './radashi.js';
import { throttleDebounce } from './throttle-debounce.js';
import { throttleit } from './throttleit.js';
import { underscore } from './underscore.js';

const LIBRARIES: readonly Library[] = [
  lodash,
  underscore,
  throttleDebounce,
  esToolkit,
  esToolkitCompat,
  radashi,
  throttleit,
  debounce,
  justThrottle,
  miniThrottle,
  pacerLite,
  ezezUtils,
  functionThrottler,
  backburner,
];

export function libraryFor({
  name,
  subpath,
}: Pick<InstalledPackage, 'name' | 'subpath'>): Library | undefined {
  return LIBRARIES.find(
    (library) => library.packages.includes(name) && (library.subpath?.test(subpath) ?? true),
  );
}

export function installedLibraries(): string[] {
  return LIBRARIES.flatMap(({ surveyed }) => surveyed).filter((target) =>
    findPackage(target.replace(/#.*/, '')),
  );
}
