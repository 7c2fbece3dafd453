import { defineAdapter } from 'throttle-spec';
import { Gate } from './gate.js';

export default defineAdapter({
  create(callback, { wait }) {
    const gate = new Gate(callback, wait);
    return { call: (...args) => gate.run(...args), cancel: () => gate.reset() };
  },
});
