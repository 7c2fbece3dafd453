import type { Adapter, Helper } from '../adapter.js';
import type { Library } from './library.js';

type Handler = (value: unknown) => unknown;

/** A response never comes in the task that sent its request. */
async function overNetwork(send: Handler, config: unknown): Promise<unknown> {
  try {
    return await send(config);
  } finally {
    await new Promise((arrive) => setTimeout(arrive, 0));
  }
}

/** As much of an axios instance as the library touches. A request is the callback's run, and nothing is sent. */
class Client {
  private readonly before: [Handler, Handler][] = [];
  private readonly after: [Handler, Handler][] = [];
  readonly interceptors = {
    request: { use: (...handlers: [Handler, Handler]) => this.before.unshift(handlers) },
    response: { use: (...handlers: [Handler, Handler]) => this.after.push(handlers) },
  };
  declare setRateLimitOptions: (options: object) => void;

  request(send: Handler): Promise<unknown> {
    const chain: [Handler, Handler?][] = [
      ...this.before,
      [(config) => overNetwork(send, config)],
      ...this.after,
    ];
    return chain.reduce<Promise<unknown>>(
      (promise, handlers) => promise.then(...handlers),
      Promise.resolve({}),
    );
  }
}

const adapt = (rateLimit: Helper): Adapter => ({
  kind: 'queue',
  options: ['limit'],
  create(callback, { wait, limit = 1 }) {
    const client = new Client();
    const optionsFor = (maxRequests: number): object => ({ maxRequests, perMilliseconds: wait });
    rateLimit(client, optionsFor(limit));
    return {
      call: (...args: unknown[]) => client.request(() => callback(...args)),
      update: (next) => client.setRateLimitOptions(optionsFor(next)),
    };
  },
});

export const axiosRateLimit: Library = {
  packages: ['axios-rate-limit'],
  surveyed: ['axios-rate-limit'],
  functions: {
    rateLimit: {
      usages: [{ as: '(axios, { maxRequests: limit, perMilliseconds: wait })', kind: 'queue' }],
      adapt,
    },
  },
};
