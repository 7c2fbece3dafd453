import { execFileSync } from 'node:child_process';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { CLI, node } from '../../cli/testing/run-cli.js';
import { folderWith } from '../../properties/testing/scratch.js';

export interface Published {
  readonly manifest: { readonly name: string; readonly version: string } & Record<string, unknown>;
  readonly files: Record<string, string>;
}

export const release = (name: string, version: string, code: string, more = {}, files = {}): Published => ({
  manifest: { name, version, type: 'module', main: 'index.js', ...more },
  files: { 'index.js': code, ...files },
});

function tarball({ manifest, files }: Published): Buffer {
  const all = Object.entries({ ...files, 'package.json': JSON.stringify(manifest) });
  const cwd = folderWith(Object.fromEntries(all.map(([name, text]) => [`package/${name}`, text])));
  return execFileSync('tar', ['-czf', '-', 'package'], { cwd });
}

/** A registry on a free local port, and a project whose .npmrc names it. A name's releases came daily from 2020-01-01, and the last is `latest`. */
export async function startRegistry(releases: readonly Published[]) {
  const requests: string[] = [];
  const hooks: { onTarball?: () => void; token?: string } = {};
  const server = createServer(({ url = '', headers }, response) => {
    const path = decodeURIComponent(url.slice(1));
    requests.push(path);
    hooks.token = headers.authorization;
    const [, index] = /^-\/(\d+)\.tgz$/.exec(path) ?? [];
    if (index !== undefined)
      return hooks.onTarball
        ? hooks.onTarball()
        : response.end(tarball(releases[Number(index)] as Published));
    const versions = releases.flatMap(({ manifest }, at) =>
      manifest.name === path ? { ...manifest, dist: { tarball: `http://${host}/-/${at}.tgz` } } : [],
    );
    response.writeHead(versions.length > 0 ? 200 : 404, { 'content-type': 'application/json' });
    return response.end(
      JSON.stringify({
        name: path,
        'dist-tags': { latest: versions.at(-1)?.version },
        time: Object.fromEntries(
          versions.map(({ version }, day) => [version, new Date(Date.UTC(2020, 0, day + 1))]),
        ),
        versions: Object.fromEntries(versions.map((each) => [each.version, each])),
      }),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const stop = (): void => server.close().closeAllConnections();
  afterAll(stop);

  const home = folderWith({ user: '', global: '' });
  const project = folderWith({
    'package.json': '{}',
    'src/empty.js': '',
    '.npmrc': `registry=http://${host}/\n//${host}/:_authToken=made-up\nlegacy-peer-deps=true\nfetch-retries=0\n`,
  });
  // None of the machine's own settings may lead npm to another host.
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|proxy$/i.test(name))),
    npm_config_userconfig: join(home, 'user'),
    npm_config_globalconfig: join(home, 'global'),
    npm_config_cache: join(home, 'cache'),
  };
  const cli = (...args: string[]) => node([CLI, ...args], join(project, 'src'), env);
  return { requests, hooks, stop, project, env, cli, cache: join(home, 'cache/_throttle-spec') };
}
