import { expect } from 'vitest';
import { cli } from '../../cli/testing/run-cli.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited } from '../../properties/testing/specimens.js';

export const inTimer = (code) => edited('setTimeout(flush,', `setTimeout(() => { ${code}; flush(); },`);
export const inFlush = (code) =>
  edited('{ cancel, flush }', `{ cancel, flush() { if (job) { ${code}; } flush(); } }`);

export const expectMessageWithSchedule = async (_, source, message, schedule) => {
  const { code, stdout, stderr } = await cli('check', fileWith(source), '--timeout', '6');
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(/^Schedule: .*/m.exec(stderr)?.[0]).toContain(schedule);
  expect(stderr).not.toMatch(/^\s+at /m);
};
