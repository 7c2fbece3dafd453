import { expect, test } from 'vitest';
import { findingsByFile, projectWith, verdictsIn } from '../uses/testing/judged.js';

const IMPORTS = `import debounce from 'lodash/debounce.js'; import throttle from 'lodash/throttle.js';
import { useEffect, useMemo, useRef, useState } from 'react'; import { api, cache, show } from './outside.js';\n`;

const plain = (code) => ['js', IMPORTS + code];
const component = (body, markup = '<input onChange={(e) => later(e.target.value)} />') => [
  'jsx',
  `${IMPORTS}export function Box({ id, onSearch }) { const [text, setText] = useState(''); ${body}; return ${markup}; }`,
];
const kept = (callback, end = 'cancel') =>
  `const later = useMemo(() => debounce(${callback}, 500), []); useEffect(() => () => later.${end}(), [])`;

/** By the finding that each snippet gives. */
const SNIPPETS = {
  'out-of-order warn': {
    'a callback for the reply': plain(
      'export const on = debounce((q) => api.find(q, (rows) => show(rows)), 300);',
    ),
    'after a change of address': plain(
      'let text; const later = debounce(async () => { await api.router.push({ text }); show(await api.find(text)); }, 300); export function on(typed) { text = typed; later(); }',
    ),
    jQuery: plain(
      "$('#q').on('keyup', debounce(function () { $.get('/s', { q: $(this).val() }, (rows) => $('#r').html(rows)); }, 300));",
    ),
    'a number from the reply': plain(
      'export const on = debounce(async (q) => show({ count: Number((await api.find(q)).count) }), 300);',
    ),
  },
  'merged-keys warn': {
    'a loop': plain(
      'const later = debounce((file) => api.paint(file), 300); export function on(files) { for (const file of files) later(file); }',
    ),
    'an id beside a value': plain(
      'export const on = debounce((noteId, text) => api.saveNote(noteId, text), 300);',
    ),
    'two keys of a patch': component(
      kept('(patch) => api.patch(patch)', 'flush'),
      '<p><input onChange={(e) => later({ title: e.target.value })} /><textarea onChange={(e) => later({ body: e.target.value })} /></p>',
    ),
  },
  'overwritten warn': {
    'an input that is emptied': component(
      kept('onSearch'),
      "<input onChange={({ target: { value } }) => (value ? later(value) : onSearch(''))} />",
    ),
  },
  'lost-write warn': {
    'a PUT': component(kept("(body) => fetch('/notes/1', { method: 'PUT', body })")),
    'a value that was computed': component(kept('(percent) => api.updateVolume(Number(percent) / 100)')),
    storage: component(kept("(draft) => localStorage.setItem('draft', draft)")),
    'a buffer that is emptied late': plain(
      'let edits = {}; const later = debounce(async () => { await api.save({ ...edits }); edits = {}; }, 500); export function on(key, value) { edits[key] = value; later(); }',
    ),
  },
  'stale-value warn': {
    'the state of the render before': component(
      'const timer = useRef(); useEffect(() => () => clearTimeout(timer.current), []); const on = (e) => { setText(e.target.value); clearTimeout(timer.current); timer.current = setTimeout(() => onSearch(text), 300); }',
      '<input onChange={on} />',
    ),
  },
  'wrong-target warn': {
    'an id in state': component(
      `const [noteId, setNoteId] = useState(1); const now = useRef(); now.current = noteId; ${kept('(note) => api.save(now.current, note)', 'flush')}`,
      '<p><List onSelect={setNoteId} /><input onChange={(e) => later(e.target.value)} /></p>',
    ),
  },
  'last-call-lost minor': {
    'a lock': plain(
      'let busy; export const on = debounce(async (q) => { if (busy) return; busy = true; show(await api.find(q)); busy = false; }, 300);',
    ),
  },
  'miswired fail': {
    'currentTarget, read late': component(
      kept('(e) => onSearch(e.currentTarget.value)'),
      '<input onChange={later} />',
    ),
    'another wrapper removed': component(
      "useEffect(() => { addEventListener('resize', debounce(show, 100)); return () => removeEventListener('resize', show); }, [])",
      'null',
    ),
  },
  'teardown warn': {
    'a ref that has gone': component(
      'const box = useRef(); const later = useMemo(() => debounce(() => box.current.focus(), 300), [])',
      '<input ref={box} onChange={later} />',
    ),
  },
  nothing: {
    'an abort': plain(
      'let last; export const on = debounce(async (q) => { last?.abort(); last = new AbortController(); try { show(await api.find(q, { signal: last.signal })); } catch {} }, 300);',
    ),
    'a reply that is filed under its query': plain(
      'export const on = debounce(async (q) => cache.set(q, await api.find(q)), 300);',
    ),
    'a search by POST': component(kept("(body) => fetch('/notes/search', { method: 'POST', body })")),
    'a flush on blur': component(
      kept('api.save'),
      '<input onChange={(e) => later(e.target.value)} onBlur={later.flush} />',
    ),
    'a value that replaces the last': plain(
      "const later = debounce(api.sort, 300); export const up = () => later('up'); export const down = () => later('down');",
    ),
    'a direct save of another setting': plain(
      "export const onHeight = debounce((value) => api.save({ name: 'height', value }), 300); export const onWidth = (value) => api.save({ name: 'width', value });",
    ),
    'a guard against double clicks': component(
      'const later = useMemo(() => throttle(api.buy, 500, { trailing: false }), [])',
      '<button onClick={later} />',
    ),
    'an id in the object that the closure keeps': [
      'jsx',
      `${IMPORTS}export function Box({ card }) { const later = useMemo(() => debounce((name) => api.rename(card.id, name), 500), [card.id]);
        return <input onChange={(e) => later(e.target.value)} />; }`,
    ],
    'a custom fetch that aborts': plain(
      'let newest = 0; export const on = debounce(async (q) => { const mine = ++newest; const rows = await api.find(q, (url) => fetch(url)); if (mine === newest) show(rows); }, 300);',
    ),
    'a flush when another prop than the text changes': plain(
      'export function useSave(id, text) { const later = useMemo(() => debounce((v) => api.save(id, v), 300), [id]); useEffect(() => () => later.flush(), [later]); useEffect(() => { later(text); }, [text, later]); }',
    ),
    'a poll': plain('const later = debounce(async () => { await api.ping(); later(); }, 300); later();'),
    'an id that is passed with the value': component(
      kept('api.save', 'flush'),
      '<input onChange={(e) => later(id, e.target.value)} />',
    ),
  },
};

const rows = Object.entries(SNIPPETS).flatMap(([finding, snippets]) =>
  Object.entries(snippets).map(([title, [extension, code]]) => ({ finding, title, extension, code })),
);
const nameOf = (index) => `case${index}.${rows[index].extension}`;
const found = await findingsByFile(
  projectWith(Object.fromEntries(rows.map(({ code }, index) => [nameOf(index), code]))),
);

test.each(rows.map((row, index) => ({ ...row, index })))('$finding: $title', ({ finding, index }) => {
  expect(found[nameOf(index)]).toEqual(finding === 'nothing' ? [] : [finding]);
});

test("a finding has the user's own names, and the timeline of its twin", async () => {
  const [, code] = component(kept('(note) => api.saveNote(note)'));
  const [{ findings }] = await verdictsIn(projectWith({ 'Box.jsx': code }));
  const { sentence, witness } = findings[0];
  expect(sentence).toBe(
    'Type "quince" (onChange of <input>) and leave after 100 ms, and api.saveNote is never called; stay, and it gets "quince".',
  );
  expect(
    witness.timelines.map(({ title, moments }) => [title, ...moments.map(({ at, text }) => `${at} ${text}`)]),
  ).toEqual([
    ['as written', '0 type "quince" (onChange of <input>)', '100 leave', '100 later.cancel()'],
    [
      'staying',
      '0 type "quince" (onChange of <input>)',
      '500 the callback runs with "quince"',
      '500 api.saveNote("quince")',
    ],
  ]);
});
