import { expect, test } from 'vitest';
import { projectWith, remade } from './testing/projects.js';

/** For each file: the rules that it breaks with their status, or why it has no verdict. */
async function verdicts(files) {
  const { uses, useSites, stderr } = await projectWith(files).json('.');
  expect(stderr).toBe('');
  return Object.fromEntries(
    useSites.map(({ place: { file }, reason }) => [
      file,
      reason ??
        uses
          .filter((each) => each.place.file === file && !each.minor)
          .map(({ rule, status }) => `${rule} ${status}`),
    ]),
  );
}

test("Obsidian's debounce is played by its docs, though its package is installed", async () => {
  const using = (code) => `import { debounce } from 'obsidian';\nimport { save } from './api.js';\n${code}`;
  expect(
    await verdicts({
      'node_modules/obsidian/package.json': '{ "name": "obsidian", "version": "1.0.0", "main": "" }',
      'flush.js': using(
        'const later = debounce(save, 300, true);\nexport const onType = (text) => later(text);\nexport const onBlur = () => later.flush();',
      ),
      'remade.js': using('export function onType(text) { debounce(() => save(text), 300, true)(); }'),
      'right.js': using(
        'const later = debounce(save, 300);\nexport const onType = (text) => later(text);\nexport const onBlur = () => later.run();',
      ),
    }),
  ).toEqual({ 'flush.js': ['miswired fail'], 'remade.js': ['remade fail'], 'right.js': [] });
});

test("Ember's keep a timer for each target and method", async () => {
  const component = (call) => `import Component from '@glimmer/component';
    import { cancel, debounce, throttle } from '@ember/runloop';
    export default class Search extends Component {
      onInput(text) { this.timer = ${call}; }
      search(text) { this.args.onSearch(text); }
      willDestroy() { cancel(this.timer); }
      <template><input {{on "input" this.onInput}} /></template>
    }`;
  expect(
    await verdicts({
      'arrow.gjs': component('debounce(this, () => this.search(text), 300)'),
      'bare.gjs': component('debounce(() => this.search(text), 300)'),
      'method.gjs': component('debounce(this, this.search, text, 300)'),
      'name.gjs': component("debounce(this, 'search', text, 300)"),
      'throttle.gjs': component('throttle(this, this.search, text, 300, false)'),
    }),
  ).toEqual({
    'arrow.gjs': ['remade fail'],
    'bare.gjs': ['remade fail'],
    'method.gjs': [],
    'name.gjs': [],
    'throttle.gjs': [],
  });
});

test('a stand-in follows the range in package.json', async () => {
  const immediate =
    "import debounce from 'lodash/debounce.js';\nexport const later = debounce(() => {}, 300, true);";
  const under = (range) => JSON.stringify({ dependencies: { lodash: range } });
  expect(
    await verdicts({
      'new/package.json': under('^4.17.0'),
      'new/a.js': immediate,
      'old/package.json': under('^3.10.1'),
      'old/a.js': immediate,
      'old/flush.js': `${immediate.replace(', true', '')}\nexport const now = () => later.flush();`,
      'unknown/package.json': under('catalog:'),
      'unknown/a.js': immediate,
    }),
  ).toEqual({
    'new/a.js': ['ignored-option warn'],
    'old/a.js': [],
    'old/flush.js': ['miswired fail'],
    'unknown/a.js': ['ignored-option warn'],
  });
});

test("what a stand-in lacks or refuses is not held against the library's user", async () => {
  expect(
    await verdicts({
      'leading.js': `import { debounce } from 'radashi';
        const later = debounce({ delay: 300, leading: true }, (text) => console.log(text));
        export function onType(text) { later(text); later.isDebounced(); }`,
      'no-callback.js':
        "import debounce from 'lodash/debounce.js';\nexport const later = debounce('save', 300);",
    }),
  ).toEqual({
    'leading.js': [],
    'no-callback.js': 'lodash is not installed, and its docs do not cover these arguments.',
  });
});

test('a use whose import leads round in a circle is listed', async () => {
  const files = {
    'a.js': remade().replace('lodash-es', './b.js'),
    'b.js': "export { debounce } from './c.js';",
    'c.js': "export { debounce } from './b.js';",
  };
  expect(await verdicts(files)).toEqual({ 'a.js': expect.stringContaining('or is a circle') });
});

test.each([
  [12, ['remade fail']],
  [60, expect.stringContaining('too long to follow')],
])('a use behind %i renamings is judged or listed', async (length, verdict) => {
  const links = Array.from({ length }, (_, index) => [
    `link${index}.js`,
    `export { ${index === 0 ? 'debounce' : `n${index - 1}`} as n${index} } from '${index === 0 ? 'lodash-es' : `./link${index - 1}.js`}';`,
  ]);
  const use = remade()
    .replaceAll('debounce', `n${length - 1}`)
    .replace('lodash-es', `./link${length - 1}.js`);
  expect(await verdicts({ ...Object.fromEntries(links), 'a.js': use })).toEqual({ 'a.js': verdict });
});
