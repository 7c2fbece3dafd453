import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';

// Jest itself runs in the install test.
const { findExport } = createRequire(import.meta.url)('../../dist/runner/suite/find-export.cjs');

test('a value is traced to the module that exports it, unless it is a spy or no export', () => {
  const [named, whole, spy] = [() => 1, () => 2, vi.fn()];
  const modules = {
    '/index.js': { exports: { again: named } },
    '/named.js': { exports: { named, spy } },
    '/whole.js': { exports: whole },
    '/text.json': { exports: null },
    '/loading.js': {
      exports: {
        get early() {
          throw new ReferenceError();
        },
      },
    },
  };
  expect([named, whole, spy, () => 3].map((value) => findExport(value, modules))).toEqual([
    '/named.js#named',
    '/whole.js#default',
    undefined,
    undefined,
  ]);
});

test('a member of an exported object or class is named through it, unless it is an export too', () => {
  const [member, deep, both] = [() => 1, () => 2, () => 3];
  const Timing = class {
    static debounce() {}
    wait = 0;
  };
  const modules = {
    '/both.js': { exports: { both } },
    '/utils.js': { exports: { default: { member, both, time: { deep } }, Timing } },
  };
  expect([member, deep, Timing.debounce, both].map((value) => findExport(value, modules))).toEqual([
    '/utils.js#default.member',
    '/utils.js#default.time.deep',
    '/utils.js#Timing.debounce',
    '/both.js#both',
  ]);
});
