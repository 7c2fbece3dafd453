import type { Step } from '../../../../spec/judge/trace.js';

// Stand-ins for what Express, Koa, Hono, Fastify and Next.js hand to a middleware. No network is involved.

const NAMES_THE_CLIENT = /forwarded|\bip\b|api-?key|authorization|user|client/i;

/** Each key has an address of its own, out of a block that is reserved for documentation. */
const addressOf = (key = 'a'): string =>
  `2001:db8::${[...key].map((letter) => letter.charCodeAt(0).toString(16)).join(':')}`;

/** To send an answer is to refuse the call, since a call that passes is answered by whatever comes next. */
export function responseFor(step: Step | undefined): Record<string, unknown> {
  const response: Record<string, unknown> = { locals: {}, statusCode: 200, headersSent: false };
  for (const name of [
    'set',
    'setHeader',
    'header',
    'headers',
    'append',
    'status',
    'code',
    'type',
    'on',
    'once',
    'writeHead',
  ])
    response[name] = () => response;
  for (const name of ['send', 'json', 'text', 'end', 'sendStatus', 'redirect', 'throw'])
    response[name] = () => {
      if (step) step.isRefused = true;
      if (name === 'throw') throw new Error('Too many requests');
      return response;
    };
  return response;
}

/** A request, which is also the context that Koa and Hono pass in place of a request and a response. */
export function requestFrom(key: string | undefined, step: Step | undefined): object {
  const ip = addressOf(key);
  const header = (name: unknown): string | undefined =>
    NAMES_THE_CLIENT.test(String(name)) ? ip : undefined;
  const socket = { remoteAddress: ip };
  const request = {
    ip,
    ips: [ip],
    socket,
    connection: socket,
    user: { id: ip },
    method: 'GET',
    url: 'http://localhost/',
    path: '/',
    originalUrl: '/',
    query: {},
    params: {},
    body: {},
    get: header,
    header,
    headers: new Proxy({}, { get: (_, name) => (name === 'get' ? header : header(name)) }),
  };
  return { ...responseFor(step), ...request, req: request, request, state: {} };
}

/** `next(error)` hands the request to an error handler, and not to the route. */
export const nextFor =
  (goOn: () => unknown, step: Step | undefined) =>
  (error?: unknown): void => {
    if (!error) goOn();
    else if (step) step.isRefused = true;
  };
