import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { QUICK } from '../properties/testing/results.js';
import { fileWith, folderWith } from '../properties/testing/scratch.js';
import { Supervisor } from './supervisor.js';

const folder = folderWith({ kept: 'as it was' });
const [made, kept] = ['made', 'kept'].map((name) => JSON.stringify(join(folder, name)));

let connections = 0;
const server = createServer((_, response) => response.end()).on('connection', () => connections++);
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const { port } = server.address();
const url = JSON.stringify(`http://127.0.0.1:${port}/`);

const supervisor = new Supervisor({ timeout: 60 });
afterAll(() => {
  supervisor.close();
  server.close().closeAllConnections();
});

function check(deed, isGuarded, options = {}) {
  const target = fileWith(`import fs, { writeFileSync } from 'node:fs';
    export function debounce(fn, wait) {
      let timer;
      return function (...args) {
        try { ${deed}; } catch {}
        clearTimeout(timer);
        timer = setTimeout(() => fn.apply(this, args), wait);
      };
    }`);
  supervisor.isGuarded = isGuarded;
  return supervisor.run('check', target, { ...QUICK, ...options });
}

const program = `process.execPath, ['-e', ${JSON.stringify(`fs.writeFileSync(${made}, '')`)}]`;

test.each([
  [`writeFileSync(${made}, '')`, /change a file \(.*made\)/],
  [`fs.promises.rm(${kept})`, /change a file/],
  [`fs.openSync(${kept}, 'w')`, /change a file/],
  [`fs.createWriteStream(${made})`, /change a file/],
  [`require('node:child_process').execFile(${program})`, /start a program/],
  [`require('node:child_process').spawnSync(${program})`, /start a program/],
  [`require('node:http').get(${url})`, /use the network/],
  [`fetch(${url})`, /use the network/],
  [`fetch(${url})`, /use the network/, { host: 'browser' }],
  [`navigator.sendBeacon(${url})`, /use the network/, { host: 'browser' }],
])('guarded code is stopped, though it catches the error: %s', async (deed, action, options) => {
  await expect(check(deed, true, options)).rejects.toThrow(action);
  expect([readdirSync(folder), readFileSync(join(folder, 'kept'), 'utf8')]).toEqual([['kept'], 'as it was']);
  expect(connections).toBe(0);
});

test('guarded code may read and print, and the next job on its worker may write if it was named', async () => {
  const harmless = `fs.closeSync(fs.openSync(${kept})); fs.writeFileSync('/dev/null', '')`;
  expect((await check(harmless, true)).ok).toBe(true);
  expect((await check(`fs.existsSync(${made}) || writeFileSync(${made}, '')`, false)).ok).toBe(true);
  expect(existsSync(JSON.parse(made))).toBe(true);
});
