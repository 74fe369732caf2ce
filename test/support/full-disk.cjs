// Preloaded with -r, it lets a thread write FREE_WRITES times. From then on, all that needs room on the disk fails.
const fs = require('node:fs');

function takeRoom() {
  // With no number, it is NaN for ever.
  if (!(--process.env.FREE_WRITES < 0)) return;
  throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
}

function guard(owner, name, needsRoom = () => true) {
  const real = owner[name];
  owner[name] = function (...args) {
    if (needsRoom(...args)) takeRoom();
    return real.apply(this, args);
  };
  // A function that promises must reject, and not throw.
  const guarded = owner[name];
  if (owner === fs.promises) owner[name] = async (...args) => guarded(...args);
}

const isNew = (path) => !fs.existsSync(path);
for (const name of ['writeFileSync', 'mkdtempSync']) guard(fs, name);
for (const name of ['copyFile', 'mkdtempDisposable']) guard(fs.promises, name);
guard(fs, 'mkdirSync', isNew);
guard(fs.promises, 'mkdir', isNew);
const { open } = fs.promises;
fs.promises.open = async (...args) => {
  const handle = await open(...args);
  guard(handle, 'writeFile');
  return handle;
};
for (const name of ['_write', '_writev']) {
  const real = fs.WriteStream.prototype[name];
  fs.WriteStream.prototype[name] = function (...args) {
    try {
      takeRoom();
    } catch (error) {
      return args.at(-1)(error);
    }
    return real.apply(this, args);
  };
}
