import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { SourceFile } from './source-file.js';
import { findNode, walk } from './tree.js';

const require = createRequire(import.meta.url);
const traverse = require('@babel/traverse').default;

/** In the text, `§a` marks the declaration of a variable, and `→a` each reference to that one. */
test.each([
  'let §a; →a = 1; →a++; f(→a, { →a }, b.a, { a: 1 }, b[→a]); a: for (;;) break a; export { →a, →a as b };',
  'let §a; function f(a) { a; } { let a; a; } try {} catch (a) { a; } for (const a of b) a; →a;',
  'function f() { →a; { var §a; } } a;',
  'function §a(a) { a; } →a();',
  'const f = function §a() { →a(); }; a;',
  'const f = class §a { b = →a; }; a;',
  'let §a; function f(b = →a) { let a; a; }',
  'let §a; class C { [→a](a) { a; } @→a m(a) {} a = →a; static { var a; a; } }',
  'let §a; switch (→a) { case 1: let a; a; }',
  '{ function §a() {} } →a();',
  '{ function §a() {} →a; } a(); export {};',
  'const { b: [, ...§a] = [], a: c } = d; →a;',
  "import §A from 'a'; export { A as B } from 'b'; <→A A={→A}><→A.B /></A>;",
  "import * as §a from 'a'; <a />; <→a.b />;",
  "import { §A } from 'a'; let b: A = c as A; class D implements A { constructor(@E(→A) e: A) {} }",
  'class C { constructor(private §a) { →a; } b() { a; } }',
  'enum §E { E } →E.E; namespace N { const E = 1; E; }',
  'namespace §N { export const N2 = 1; } import a = →N.N;',
])('%s', (marked) => {
  const offsetsOf = (mark) =>
    [...marked.matchAll(/[§→]/g)].flatMap((found, before) => (found[0] === mark ? found.index - before : []));
  const { program, scopes } = new SourceFile('a.tsx', marked.replace(/[§→]/g, ''));
  const id = findNode(program, ({ type, start }) => type === 'Identifier' && start === offsetsOf('§')[0]);
  expect(scopes.referencesOf(scopes.bindingOf(id)).map(({ start }) => start)).toEqual(offsetsOf('→'));
});

test('the free names are the globals', () => {
  const { scopes } = new SourceFile(
    'a.ts',
    'function f(a: T) { return [a.b, arguments, window, { c: d }, f]; }',
  );
  expect(scopes.freeNames()).toEqual(['d', 'window']);
});

test.each([
  'node_modules/underscore/underscore-esm.js',
  'node_modules/backburner.js/dist/es6/backburner.js',
  'node_modules/rxjs/src/internal/Observable.ts',
  'node_modules/rxjs/src/internal/ajax/ajax.ts',
])('each name in %s means what @babel/traverse says', (path) => {
  const { program, scopes } = new SourceFile(path, readFileSync(path, 'utf8'));
  const variables = new Set();
  walk(program, (node) => void variables.add(node));
  const [ours, babels] = [[], []];
  traverse(
    { type: 'File', program },
    {
      ReferencedIdentifier({ node, scope, parentPath }) {
        if (parentPath.find((outer) => outer.isTSType() || outer.isTSInterfaceDeclaration())) return;
        if (!variables.has(node) && /^TS/.test(parentPath.type)) return;
        const where = `${node.name} at ${node.start}`;
        babels.push([where, scope.getBinding(node.name)?.identifier.start]);
        ours.push([where, variables.has(node) ? scopes.bindingOf(node)?.ids[0].start : 'not walked']);
      },
    },
  );
  expect(ours.length).toBeGreaterThan(50);
  expect(ours).toEqual(babels);
});
