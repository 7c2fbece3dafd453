import { needsPlayer } from '../test-plan.js';
import type { Driver, WrapperPlan } from './driver.js';

const writingTo = (made: string, method: string, end: string): Omit<Driver, 'setUp'> => ({
  made,
  call: ([value = 'undefined']) => `${made}.${method}(${value})`,
  end: `${made}.${end}();`,
});

export function operatorDriver({ own, create, callback }: WrapperPlan): Driver {
  const source = own('source');
  return {
    imports: { rxjs: ['Subject'] },
    setUp: [`const ${source} = new Subject();`, `${source}.pipe(${create({})}).subscribe(${callback});`],
    ...writingTo(source, 'next', 'complete'),
  };
}

const consume = (iterable: string, callback: string): string =>
  `(async () => { for await (const value of ${iterable}) ${callback}(value); })();`;

export function iterableDriver({ own, create, callback }: WrapperPlan): Driver {
  const source = own('source');
  return {
    imports: { 'node:stream': ['PassThrough'] },
    setUp: [
      `const ${source} = new PassThrough({ objectMode: true });`,
      consume(create({ source }), callback),
    ],
    ...writingTo(source, 'write', 'end'),
  };
}

export function streamDriver({ name, own, create, callback, reproduction }: WrapperPlan): Driver {
  const made = `const ${name} = ${create({})};`;
  if (
    !(reproduction.bundle ?? needsPlayer('the kind of its stream is not known')).includes('TransformStream')
  )
    return { setUp: [made, `${name}.on('data', ${callback});`], ...writingTo(name, 'write', 'end') };
  const writer = own('writer');
  return {
    setUp: [made, `const ${writer} = ${name}.writable.getWriter();`, consume(`${name}.readable`, callback)],
    ...writingTo(writer, 'write', 'close'),
  };
}
