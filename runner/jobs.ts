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
  judgeUses: async () => (await import('../properties/uses/judge-uses.js')).judgeUses,
  readUses: async () => (await import('../properties/uses/groups.js')).readUses,
  isLimiter: async () => (await import('../properties/project/is-limiter.js')).isLimiter,
  record: async () => (await import('../properties/record/record.js')).record,
  run: async () => (await import('../properties/compare/run.js')).run,
  surveyEntry: async () => (await import('../properties/compare/survey.js')).surveyEntry,
  swapTasks: async () => (await import('../properties/swap/tasks.js')).swapTasks,
  swapUses: async () => (await import('../properties/swap/swap-uses.js')).swapUses,
};
