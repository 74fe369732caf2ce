import { availableParallelism } from 'node:os';

// These ship as ES modules alone, and the tests run as CommonJS.
const MODULES = 'commander|d3-[a-z-]+|fast-check|internmap|p-limit|quickselect|rbush|yocto-queue';

export default {
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  globalSetup: '<rootDir>/test/support/set-up.mjs',
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  transform: {
    '\\.m?[jt]s$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2024' } }],
  },
  transformIgnorePatterns: [`/node_modules/(?!(${MODULES})/)`, '<rootDir>/dist/'],
  resolver: '<rootDir>/test/support/resolver.cjs',
  testEnvironment: '<rootDir>/test/support/environment.mjs',
  testTimeout: 120_000,
  testSequencer: '<rootDir>/test/support/sequencer.mjs',
  // Some tests mostly wait: for a lock to lapse, a page to poll, a clock to tick.
  maxWorkers: availableParallelism() + 1,
};
