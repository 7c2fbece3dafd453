import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { firstOf, withLoaded } from './testing/loaded.js';

const require = createRequire(import.meta.url);

test('a file shares its own copy of React with the host, over every load', async () => {
  const target = firstOf({
    'a.tsx': "import { state } from 'react'; export const useThrottle = () => [state, <p />];",
    'node_modules/react/index.js': 'exports.state = {};',
    'node_modules/react/jsx-runtime.js': 'exports.jsx = (tag) => tag;',
  });
  await withLoaded(target, (hook, { peer, load }) => {
    expect(hook()[0]).toBe(peer('react').state);
    expect(load()()[0]).toBe(peer('react').state);
    expect(hook()[1]).toBe('p');
    expect(peer('rxjs')).toBeUndefined();
  });
});

test.each([
  ['react', 'npm install react react-dom'],
  ['rxjs/operators', 'npm install rxjs'],
])('a missing %s is named, with the way to install it', async (name, command) => {
  const target = firstOf({ 'a.js': `import { a } from '${name}'; export const throttle = () => a;` });
  await expect(withLoaded(target, () => 0)).rejects.toThrow(new RegExp(`"${name}".*${command}$`));
});

test.each([
  ['rxjs', 'rxjs'],
  ['rxjs-6.6.7', 'rxjs-6.6.7/operators'],
])('%s#throttleTime is of the copy that `peer` gives', async (name, from) => {
  await withLoaded(`${name}#throttleTime`, (operator, { peer, origin, source }) => {
    expect(operator).toBe(peer('rxjs/operators').throttleTime);
    expect(peer('rxjs')).toBe(require(name));
    expect(origin.specifier).toBe(from);
    expect(source.declaration().node.params[0].name).toBe('duration');
  });
});

test('an error at import is kept as the cause', async () => {
  const target = firstOf({ 'a.js': 'const w = nowhere; export const throttle = () => w;' });
  await expect(withLoaded(target, () => 0)).rejects.toMatchObject({ cause: { name: 'ReferenceError' } });
});
