import type { FrameworkModule } from './kind.js';

/** `cancel` takes what the stand-ins in adapters/libraries/ember.ts return. As a stub, it would leave the call waiting. */
export const emberRunLoopModule: FrameworkModule = {
  specifiers: /^@ember\/runloop$/,
  isStub: true,
  changes: () => ({ cancel: (timer?: { cancel?: () => void }) => timer?.cancel?.() }),
};
