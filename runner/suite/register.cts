// CommonJS, so that Jest can load it as well as vitest.

/** A `TestCase` of the reports, which are ES modules. */
interface Case {
  readonly name: string;
  readonly detail?: string;
  readonly failure?: object;
  readonly skipped?: string;
}

interface Test {
  (name: string, body: () => void): unknown;
  skip(name: string, body: () => void): unknown;
}

function suiteTitle(target: unknown, profile: string | undefined): string {
  const name =
    typeof target === 'string' ? target : (typeof target === 'function' && target.name) || 'throttle';
  return profile ? `${name} keeps profile ${profile}` : name;
}

function registerCases(test: Test, cases: readonly Case[]): void {
  for (const { name, failure, skipped, detail } of cases) {
    if (skipped) test.skip(`${name} (${skipped})`, () => undefined);
    else if (failure) {
      test(name, () => {
        throw new Error(`\n${detail}`);
      });
    } else if (detail) test(`${name} (warning)`, () => console.warn(detail));
    else test(name, () => undefined);
  }
}

function registerRefusal(test: Test, error: unknown): void {
  test('can be judged', () => {
    throw error;
  });
}

export = { suiteTitle, registerCases, registerRefusal };
