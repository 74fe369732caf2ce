import Sequencer from '@jest/test-sequencer';

const LONG = /\/test\/(package|flows|plugins\/(execute|observe))\//;

/** A fresh clone has no times to go by, and a long file that starts last leaves the other cores idle. */
export default class LongFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => LONG.test(b.path) - LONG.test(a.path));
  }
}
