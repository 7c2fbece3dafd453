import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { visibleLines, withoutCommands } from '../reports/escape.js';
import { FORMATS } from '../reports/formats/index.js';
import { RUNNERS } from '../reports/repro/runners.js';
import { CannotJudgeError } from '../runner/api.js';
import { checkCommand, compareCommand, explainCommand, recordCommand, runCommand } from './commands.js';
import { CANNOT_JUDGE, crash } from './crash.js';
import { type Flags, tell } from './report.js';

const HELP = `
A target is ./file.ts, ./file.js#name, a package such as lodash.throttle or
es-toolkit/compat#debounce, a release such as lodash@4.17.21, a revision such as
git:main:./file.ts, an adapter file, "reference", or a recording.
It runs with your rights: check only code that you would run.

Examples:
  throttle-spec check .
  throttle-spec check --scan src/search.ts src/page.vue
  throttle-spec check ./my-throttle.ts
  throttle-spec compare lodash.throttle throttle-debounce
  throttle-spec compare lodash es-toolkit --in src
  throttle-spec run lodash.throttle "wait=100 call@0 call@10 call@120"

Exit codes: 0 conforms or no divergence, 1 a rule is broken or they diverge,
2 could not judge.`;

function wholeNumber(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const { version } = createRequire(import.meta.url)('throttle-spec/package.json') as { version: string };

const program = new Command('throttle-spec')
  .description('Check and compare JavaScript throttle and debounce functions.')
  .version(version)
  .addHelpText('after', HELP)
  .showHelpAfterError('See throttle-spec --help.')
  .configureOutput({ outputError: (text, write) => write(visibleLines(text)) })
  .exitOverride();

function addCommand<Input>(
  usage: string,
  description: string,
  action: (input: Input, flags: Flags) => Promise<number> | number,
): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(
      new Option('--format <format>', 'default: by the extension of --out, else text').choices(
        Object.keys(FORMATS),
      ),
    )
    .option('--out <file>', 'write to a file instead of standard output')
    .option(
      '--profile <id>',
      'the contract to hold targets to; "explain" lists them. "lodash" means its docs: use compare to match lodash itself',
    )
    .option('--as <parameters>', 'how the helper is called, such as "(fn, limit, seconds)"')
    .addOption(
      new Option('--host <host>', 'default: the one that the code needs').choices(['node', 'browser']),
    )
    .option('--verbose', 'show every warning and divergence with its timeline')
    .option('--seed <n>', 'seed of the generated schedules (default: 1)', wholeNumber)
    .option('--runs <n>', 'how many schedules to generate besides the enumerated ones', wholeNumber)
    .option('--thorough', 'enumerate deeper and generate more')
    .option(
      '--timeout <seconds>',
      'give up after this long (default: 60, or 900 with --thorough)',
      wholeNumber,
    )
    .action(async (input: Input, flags: Flags) => {
      process.exitCode = await action(input, flags);
    });
}

const check = addCommand(
  'check [target...]',
  'is it correct, and what exactly does it do? A folder is searched for helpers and their uses',
  checkCommand,
)
  .option('--strict', 'fail on SHOULD rules too')
  .option('--used', "in a folder: fail on a helper's fault only if some use can reach it")
  .option('--scan', 'report on these files as a search of their project would; they may hold nothing')
  .option('--config <file>', 'default: the nearest throttle-spec.config.json; --no-config for none')
  .option('--cache', 'keep verdicts, and work out again only those whose files have changed')
  .option('--cache-location <folder>', 'where to keep them (default: .throttle-spec-cache)')
  .option('--scenarios <file.json>', 'hold it to your own expectations too')
  .option('--baseline <report.json>', 'fail only on findings that this report lacks')
  .option('--fix', 'apply the edits that were run and passed, and report what remains')
  .option('--repro <folder>', 'write each finding as a test that fails until it is mended')
  .addOption(
    new Option('--repro-with <runner>', 'the test runner to write them for (default: node)').choices(
      Object.keys(RUNNERS),
    ),
  )
  .hook('preAction', (command) => {
    const { repro, reproWith, scan } = command.opts();
    if (command.args.length === 0 && !scan) command.error("error: missing required argument 'target'");
    if (reproWith && repro === undefined) command.error('error: --repro-with needs --repro FOLDER.');
  });
// These undo what a configuration has switched on.
for (const name of ['config', 'baseline', 'strict', 'used', 'cache', 'thorough', 'verbose'])
  check.addOption(new Option(`--no-${name}`).hideHelp());
addCommand(
  'compare [targets...]',
  'how the first differs from each of the others; with no target, a table of all installed libraries',
  compareCommand,
)
  .option('--strict', 'fail on a difference in features too')
  .option('--in <folder>', 'say what a change from the first to the second does to each use there')
  .option('--fix', 'with --in: rewrite the import and options of each use that stays the same')
  .option('--bisect', 'for two releases of a package: name the first that shows each divergence');
addCommand('run <targets-then-schedule...>', 'play one schedule and draw its timeline', runCommand);
addCommand('record <target>', 'store its behaviour, to compare with later', recordCommand);
addCommand('explain [id]', 'describe a rule, trait or profile, or list them', explainCommand);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  tell(`error: Cannot write the output: ${error.message}. Send it elsewhere, or use --out FILE.`);
  // The verdict's code may be set before this or after.
  process.once('exit', () => {
    process.exitCode = CANNOT_JUDGE;
  });
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : CANNOT_JUDGE;
  } else if (error instanceof CannotJudgeError) {
    process.stderr.write(`error: ${withoutCommands(visibleLines(error.message))}\n`);
    process.exitCode = CANNOT_JUDGE;
  } else {
    crash(error);
  }
}
