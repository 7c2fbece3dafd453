import { createRequire } from 'node:module';
import { findUp } from '../../source/files/place.js';

/** The part of Yarn's Plug'n'Play API that is used here. */
interface PnpApi {
  setup(): void;
  resolveToUnqualified(request: string, issuer: string): string | null;
}

/** If Yarn keeps this folder's packages in archives, makes `fs` and `require` see them, as `yarn node` does. */
export function enablePnp(folder: string): PnpApi | undefined {
  const manifest = findUp(folder, '.pnp.cjs', '.pnp.js');
  if (!manifest) return undefined;
  const api = createRequire(import.meta.url)(manifest) as PnpApi;
  if (!process.versions.pnp) api.setup();
  return api;
}
