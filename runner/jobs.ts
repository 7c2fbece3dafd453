/**
 * All that a worker can be asked to do, each imported when it is asked for.
 * Arguments and results must survive structured cloning.
 */
export const JOBS = {
  check: async () => (await import('../properties/check/check.js')).check,
  checkAndReproduce: async () => (await import('../properties/repro/reproduce.js')).checkAndReproduce,
  checkWithUses: async () => (await import('../properties/uses/reach.js')).checkWithUses,
  compare: async () => (await import('../properties/compare/compare.js')).compare,
  findHelpers: async () => (await import('../source/find/find-helpers.js')).findHelpers,
  findNamedHelper: async () => (await import('../source/find/named-helper.js')).findNamedHelper,
  judgeOwner: async () => (await import('../properties/owners/judge-owner.js')).judgeOwner,
  judgeUses: async () => (await import('../properties/uses/judge-uses.js')).judgeUses,
  mendOwner: async () => (await import('../properties/mending/mend-owner.js')).mendOwner,
  readSilencingComments: async () =>
    (await import('../source/syntax/silencing-comments.js')).readSilencingComments,
  readHelperNames: async () => (await import('../properties/uses/groups.js')).readHelperNames,
  readUses: async () => (await import('../properties/uses/groups.js')).readUses,
  isLimiter: async () => (await import('../properties/project/is-limiter.js')).isLimiter,
  record: async () => (await import('../properties/record/record.js')).record,
  run: async () => (await import('../properties/compare/run.js')).run,
  scanOf: async () => (await import('../source/files/scan.js')).scanOf,
  surveyEntry: async () => (await import('../properties/compare/survey.js')).surveyEntry,
  swapRewrites: async () => (await import('../properties/swap/rewrites.js')).swapRewrites,
  swapTasks: async () => (await import('../properties/swap/tasks.js')).swapTasks,
  swapUses: async () => (await import('../properties/swap/swap-uses.js')).swapUses,
};
