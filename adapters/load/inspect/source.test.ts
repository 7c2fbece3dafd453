import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { firstOf, withLoaded } from '../testing/loaded.js';

const FILES = {
  'a #1 é.ts': `import { now } from './now.cjs';
interface Options { leading?: boolean }

/** Waits in milliseconds. */
export function throttle(fn: () => void, wait: number, options?: Options) {
  if (options?.leading) {
    window.focus();
  }
  if (wait < 0)
    throw new RangeError('wait');
  return () => {
    now(fn);
  };
}`,
  'now.cjs': `exports.now = function (fn) {
  if (!fn) {
    return navigator.now;
  }
  return fn();
};`,
};
const short = ({ file, line }) => `${basename(file)}:${line}`;

test('globals are the free names of the file and its imports', async () => {
  const globals = await withLoaded(firstOf(FILES), (_, { source }) => source.globals);
  expect(globals).toEqual(expect.arrayContaining(['window', 'navigator', 'RangeError']));
  expect(globals.filter((name) => /^(now|fn|Options|exports|require|__.*)$/.test(name))).toEqual([]);
});

test('the declaration has its types, its comment and its place', async () => {
  const { node, place, program } = await withLoaded(firstOf(FILES), (_, { source }) => source.declaration());
  expect(short(place)).toBe('a #1 é.ts:5');
  expect(node.params[1].typeAnnotation.typeAnnotation.type).toBe('TSNumberKeyword');
  expect(program.body[1].type).toBe('TSInterfaceDeclaration');
  expect(program.body[2].leadingComments[0].value).toContain('milliseconds');
});

test.each([
  ['export const a = () => 1, throttle = (ms) => (fn) => fn;', 'ArrowFunctionExpression', 'ms'],
  ['export default { other(a) {}, async throttle(ms) {} };', 'ObjectMethod', 'ms'],
  ['export default class { constructor(ms) {} }', 'ClassDeclaration', undefined],
  ['const make = (a) => function (ms) {}; export const throttle = make();', 'FunctionExpression', 'ms'],
])('the declaration of %s', async (text, type, parameter) => {
  const { node } = await withLoaded(firstOf({ 'a.js': text }), (_, { source }) => source.declaration());
  expect([node.type, node.params?.[0].name]).toEqual([type, parameter]);
});

test('a package has a declaration, and no globals or lines', async () => {
  await withLoaded('raf-schd', (_, { source }) => {
    expect(source.declaration().node.params.map(({ name }) => name)).toEqual(['fn']);
    expect([source.globals, source.cover()()]).toEqual([[], []]);
  });
});

test("a stack is located at its innermost frame in the user's files", async () => {
  await withLoaded(firstOf(FILES), (throttle, { source }) => {
    let stack = '';
    throttle(() => ({ stack } = new Error()), 1)();
    expect(short(source.locate(stack))).toBe('now.cjs:5');
    expect(source.locate(new Error().stack)).toBeUndefined();
  });
});

test('coverage is summed over loads, and two targets can count at once', async () => {
  await withLoaded(firstOf(FILES), () => undefined);
  const other = await withLoaded(firstOf(FILES), (_, target) => target);
  await withLoaded(firstOf(FILES), (_, { source, load }) => {
    const stop = source.cover();
    load()(() => {}, 1)();
    const stopOther = other.source.cover();
    other.load()(() => {}, 1);
    expect(() => load()(() => {}, -1)).toThrow(RangeError);
    expect(stop().map(short)).toEqual(['a #1 é.ts:7', 'now.cjs:3']);
    expect(stopOther().map(short)).toEqual(expect.arrayContaining(['a #1 é.ts:10', 'a #1 é.ts:12']));
  });
});
