// Hundreds of commands in one process, which costs far less than a process for each. Tests and benchmarks use it.
const { fork } = require('node:child_process');
const { join } = require('node:path');

const HEAP_MEGABYTES = 512;
/** Far beyond any command on a sample, however busy the machine. */
const HUNG_SECONDS = 100;

class CommandProcess {
  /** `preload` is a script for each thread to start with. Without `threads`, all runs in the main one, uncached. */
  constructor({ preload, threads = false } = {}) {
    const flags = [
      `--max-old-space-size=${HEAP_MEGABYTES}`,
      preload ? `-r "${preload}"` : '',
      // Placeflow takes this for a debugger, though it starts none.
      threads ? '' : '--inspect-port=0',
    ];
    this.env = { ...process.env, NODE_OPTIONS: flags.join(' '), PLACEFLOW_CACHE: '' };
  }

  /**
   * Gives the exit `code`, what it `said`, its processor `seconds`, and the most `megabytes` that the process has
   * held. One that hangs or crashes has no code, and costs the process. The command `read` reads a design.
   */
  run(args, cwd, env = {}) {
    this.child ??= fork(join(__dirname, 'commands.child.mjs'), { env: this.env, execArgv: [] });
    const { child } = this;
    return new Promise((resolve) => {
      const end = (outcome) => {
        clearTimeout(timer);
        child.off('message', end).off('exit', died);
        if (outcome.code === undefined) this.close();
        resolve(outcome);
      };
      const died = (code, signal) => end({ said: `it crashed with ${signal ?? code}` });
      const timer = setTimeout(end, 1000 * HUNG_SECONDS, { said: 'it hung' });
      child.on('message', end).on('exit', died).send({ args, cwd, env });
    });
  }

  close() {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}

module.exports = { CommandProcess };
