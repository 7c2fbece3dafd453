import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../source/edits/text-edit.js';
import { judgeOwner } from '../owners/judge-owner.js';
import { ownerTasks, withRuns } from '../owners/tasks.js';
import { judgeUses } from '../uses/judge-uses.js';
import { groupsIn, projectWith } from '../uses/testing/judged.js';
import { mendOwner } from './mend-owner.js';
import { mendRequests, withMends } from './mends.js';

/** The one finding under a rule in a file, with its way out. */
async function findingIn(name: string, text: string, rule: string) {
  const folder = projectWith({ [name]: text });
  const groups = await groupsIn(folder);
  const read = [];
  for (const group of groups) read.push(...(await judgeUses(group)));
  const [task] = ownerTasks(groups, read);
  const verdicts = withRuns(read, await judgeOwner(task));
  const requests = mendRequests(task, read, verdicts).filter((each) => each.rule === rule);
  const [{ findings }] = withMends(verdicts, await mendOwner(task, requests));
  expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
  expect(findings.map((each) => each.rule)).toContain(rule);
  return findings.find((each) => each.rule === rule);
}

/** Each text is a diff: the file has the lines without `+`, and must get those without `-`. */
const CASES: readonly (readonly [title: string, rule: string, name: string, diff: string])[] = [
  [
    'flush in place of cancel, with the block that TypeScript needs',
    'lost-write',
    'Note.tsx',
    `
 import { useEffect, useMemo } from 'react';
 import debounce from 'lodash/debounce.js';
 export function Note({ saveNote }) {
   const later = useMemo(() => debounce(saveNote, 1000), [saveNote]);
-  useEffect(() => () => later.cancel(), [later]);
+  useEffect(() => () => {
+    later.flush();
+  }, [later]);
   return <textarea onChange={({ target }) => later(target.value)} />;
 }`,
  ],
  [
    'a timer that Svelte clears on leaving is left to run',
    'lost-write',
    'Note.svelte',
    `
 <script>
-\timport { onDestroy } from 'svelte'
 \timport { saveNote } from './api.js'
 \tlet timer
 \tfunction onType(event) {
 \t\tconst text = event.target.value
 \t\tclearTimeout(timer)
 \t\ttimer = setTimeout(() => saveNote(text), 1000)
 \t}
-\tonDestroy(() => clearTimeout(timer))
 </script>
 <input on:input={onType} />`,
  ],
  [
    'an effect goes on clearing its timer for each change',
    'lost-write',
    'Memo.jsx',
    `
-import { useEffect, useState } from 'react';
+import { useEffect, useRef, useState } from 'react';
 export function Memo({ save }) {
   const [text, setText] = useState('');
+  const isMounted = useRef(false);
+  useEffect(() => {
+    isMounted.current = true;
+    return () => {
+      isMounted.current = false;
+    };
+  }, []);
   useEffect(() => {
     if (!text) return;
     const timer = setTimeout(() => save(text), 1000);
     return () => {
-      clearTimeout(timer);
+      if (isMounted.current) clearTimeout(timer);
     };
   }, [text, save]);
   return <input value={text} onChange={(event) => setText(event.target.value)} />;
 }`,
  ],
  [
    'a wrapper of each render goes into a memo',
    'remade',
    'Search.jsx',
    `
-import { useState } from 'react';
+import { useMemo, useState } from 'react';
 import debounce from 'lodash/debounce.js';
 export function Search({ lookUp }) {
   const [text, setText] = useState('');
-  const later = debounce(lookUp, 300);
+  const later = useMemo(() => debounce(lookUp, 300), [lookUp]);
   return <input value={text} onChange={({ target }) => { setText(target.value); later(target.value); }} />;
 }`,
  ],
  [
    'a callback that is new in each render is reached through a ref',
    'remade',
    'Search.jsx',
    `
 import React from 'react';
 import debounce from 'lodash/debounce.js';
 export function Search({ lookUp }) {
   const [text, setText] = React.useState('');
   const ask = (query) => lookUp(query);
-  const later = debounce(ask, 300);
+  const laterRef = React.useRef(ask);
+  React.useEffect(() => {
+    laterRef.current = ask;
+  });
+  const later = React.useMemo(() => debounce((...args) => laterRef.current(...args), 300), []);
   return <input value={text} onChange={({ target }) => { setText(target.value); later(target.value); }} />;
 }`,
  ],
  [
    'a wrapper of each event leaves its handler',
    'remade',
    'search.js',
    `
 import debounce from 'lodash/debounce.js';
 import { search } from './api.js';
+const later = debounce(search, 300);
 export function onInput(text) {
-  const later = debounce(search, 300);
   later(text);
 }`,
  ],
  [
    'a handle of each render goes into a ref',
    'remade',
    'Search.jsx',
    `
-import { useState } from 'react';
+import { useRef, useState } from 'react';
 export function Search({ lookUp }) {
   const [text, setText] = useState('');
-  let timer;
+  const timer = useRef(undefined);
   function onChange({ target: { value } }) {
     setText(value);
-    clearTimeout(timer);
-    timer = setTimeout(() => lookUp(value), 300);
+    clearTimeout(timer.current);
+    timer.current = setTimeout(() => lookUp(value), 300);
   }
   return <input value={text} onChange={onChange} />;
 }`,
  ],
  [
    'a cancel that would end the wrapper for good is not taken',
    'overwritten',
    'filter.js',
    `
 import { debounce } from 'throttle-debounce';
 import { applyFilter } from './list.js';
 const later = debounce(500, applyFilter);
 export const onInput = (text) => later(text);
 export function onClear() {
+  later.cancel({ upcomingOnly: true });
   applyFilter('');
 }`,
  ],
  [
    'flush before a submit',
    'stale-value',
    'dialog.js',
    `
 import debounce from 'lodash/debounce.js';
 import { saveColour } from './api.js';
 let colour = 'white';
 export const onPick = debounce((picked) => { colour = picked; }, 500);
 export function onConfirm() {
+  onPick.flush();
   const chosen = colour;
   saveColour(chosen);
 }`,
  ],
  [
    'flush before a switch',
    'wrong-target',
    'Card.jsx',
    `
 import { useEffect, useMemo, useRef } from 'react';
 import debounce from 'lodash/debounce.js';
 export function Card({ cardId, rename }) {
   const shown = useRef(cardId);
   useEffect(() => { shown.current = cardId; }, [cardId]);
   const later = useMemo(() => debounce((name) => rename(shown.current, name), 800), [rename]);
+  useEffect(() => {
+    return () => {
+      later.flush();
+    };
+  }, [later, cardId]);
   return <input onChange={({ target }) => later(target.value)} />;
 }`,
  ],
  [
    'an older reply is ignored in Vue',
    'out-of-order',
    'Towns.vue',
    `
 <template><input @input="later($event.target.value)" /></template>
 <script setup>
 import { ref } from 'vue'
 import debounce from 'lodash/debounce.js'
 import { findTowns } from './api.js'
 const towns = ref([])
+let latestLook = 0
 async function look(text) {
-    towns.value = await findTowns(text)
+    const requestId = ++latestLook
+    const reply = await findTowns(text)
+    if (requestId !== latestLook) return
+    towns.value = reply
 }
 const later = debounce(look, 300)
 </script>`,
  ],
  [
    'an older reply is ignored in a then',
    'out-of-order',
    'finder.ts',
    `
 import debounce from 'lodash/debounce.js';
 import { findTowns } from './api.js';
 export class Finder {
   towns = [];
   onInput = debounce((text) => this.look(text), 300);
+  private latestLook = 0;
   private look(text) {
+    const requestId = ++this.latestLook;
     findTowns(text).then((towns) => {
+      if (requestId !== this.latestLook) return;
       this.towns = towns;
     });
   }
 }`,
  ],
  [
    'a misspelt option',
    'ignored-option',
    'save.js',
    `
 import debounce from 'lodash/debounce.js';
-export const save = debounce((text) => console.log(text), 500, { max_wait: 2000 });
+export const save = debounce((text) => console.log(text), 500, { maxWait: 2000 });`,
  ],
  [
    "another library's options",
    'ignored-option',
    'save.js',
    `
 import { debounce } from "es-toolkit";
-export const save = debounce((text) => console.log(text), 500, { leading: true, trailing: false });
+export const save = debounce((text) => console.log(text), 500, { edges: ["leading"] });`,
  ],
];

const side = (diff: string, other: string): string =>
  diff
    .split('\n')
    .flatMap((line) => (line === '' || line.startsWith(other) ? [] : `${line.slice(1)}\n`))
    .join('');

describe('an edit that passes', () => {
  test.each(CASES)('%s', async (_, rule, name, diff) => {
    const { wayOut } = await findingIn(name, side(diff, '+'), rule);
    expect(applyEdits(side(diff, '+'), wayOut.edits ?? [])).toBe(side(diff, '-'));
  });

  test('is shown as a diff, with the run of the edited owner', async () => {
    const [, rule, name, diff] = CASES[0];
    const { wayOut, witness } = await findingIn(name, side(diff, '+'), rule);
    expect(wayOut.code.slice(0, 3)).toEqual([
      '@@ line 4',
      '  const later = useMemo(() => debounce(saveNote, 1000), [saveNote]);',
      '- useEffect(() => () => later.cancel(), [later]);',
    ]);
    expect(witness.timelines.at(-1)).toMatchObject({ title: 'once mended' });
    expect(witness.timelines.at(-1).moments.at(-1)).toEqual({
      at: 200,
      kind: 'effect',
      text: 'saveNote("quince")',
    });
  });
});

test('edits that mean different things are both shown, and neither is to be applied', async () => {
  const text = `import debounce from 'lodash/debounce.js';
export const save = debounce((text) => console.log(text), 500, true);`;
  const { wayOut } = await findingIn('save.js', text, 'ignored-option');
  expect(wayOut.edits).toBeUndefined();
  expect(wayOut.choices.map(({ edits }) => edits[0].text)).toEqual([
    '{ leading: true, trailing: false }',
    '{ leading: true, trailing: true }',
  ]);
});

test('a request that only a condition leads to is not moved out of that condition', async () => {
  const text = `import debounce from 'lodash/debounce.js';
import { findTowns } from './api.js';
let towns;
export const search = debounce(async (text) => {
  towns = text === 'all' ? [] : await findTowns(text);
}, 300);`;
  expect((await findingIn('towns.js', text, 'out-of-order')).wayOut.code).toEqual([]);
});

test('an edit that changes what happens on events far apart is not offered', async () => {
  // With one wrapper, the callback would get the new text where today it gets the one before.
  const text = `import { useState } from 'react';
import debounce from 'lodash/debounce.js';
export function Search({ send }) {
  const [text, setText] = useState('');
  const later = debounce(() => send(text), 300);
  return <input value={text} onChange={({ target }) => { setText(target.value); later(); }} />;
}`;
  const { wayOut } = await findingIn('Search.jsx', text, 'remade');
  expect(wayOut).toEqual({ text: expect.stringMatching(/^Keep one wrapper/), code: [] });
});
