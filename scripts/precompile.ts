import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { expectShortLives } from '../adapters/hosts/v8-flags.js';
import { type Precompiled, precompiled } from '../source/files/precompiled.js';

// Stores the bytecode that source/files/precompiled.ts loads. V8 takes it only under the flags that it was stored with.

const { resolve } = createRequire(import.meta.url);
const store = ({ script, bytecodeFile }: Precompiled): void =>
  writeFileSync(bytecodeFile, script.createCachedData());

// Else V8 would parse each stored function again for its positions, as soon as coverage is switched on.
setFlagsFromString('--no-enable-lazy-source-positions');

// Every function of the worker, since one that is compiled while a target's lines are counted gets counters too.
setFlagsFromString('--no-lazy');
const worker = precompiled(resolve('../chunks/worker.cjs'));
setFlagsFromString('--lazy');

// Of the libraries, only the functions that a usual run needs.
const parser = precompiled(resolve('#parser'));
(parser.run() as typeof import('@babel/parser')).parse(readFileSync('adapters/play/playback.ts', 'utf8'), {
  sourceType: 'module',
  plugins: ['typescript'],
});
const dom = precompiled(resolve('#dom-library'));
new (dom.run() as typeof import('happy-dom')).Window().document.createElement('div');

setFlagsFromString('--enable-lazy-source-positions');
store(worker);
store(parser);
// The DOM is loaded inside a session.
expectShortLives();
store(dom);
