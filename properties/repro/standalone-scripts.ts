import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ENTRIES = {
  player: '../../adapters/play/standalone.js',
  clock: '../../adapters/hosts/standalone-clock.js',
};

/** The player or the virtual clock as one CommonJS module, for a file beside a written test. */
export async function standaloneScript(name: keyof typeof ENTRIES): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(ENTRIES[name], import.meta.url))],
    bundle: true,
    write: false,
    minify: true,
    platform: 'node',
    format: 'cjs',
    target: 'node26',
    define: { 'import.meta.url': '__filename' },
  });
  return outputFiles[0]?.text ?? '';
}
