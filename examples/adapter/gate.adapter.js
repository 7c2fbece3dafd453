import { defineAdapter } from 'throttle-spec';
import { Gate } from './gate.js';

export default defineAdapter({
  kind: 'throttle',
  create(callback, { wait }) {
    const gate = new Gate(wait);
    gate.onOpen = callback;
    return { call: (...args) => gate.knock(...args), cancel: () => gate.reset() };
  },
});
