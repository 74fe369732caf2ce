// The process behind commands.cjs: it runs one command after another, or reads a design.
import { readDesign } from 'placeflow/testing';
import { entry } from '../../dist/program.js';

const STREAMS = [process.stdout, process.stderr];
let said = '';
for (const stream of STREAMS) stream.write = (text, done) => ((said += text), done?.(), true);

const read = (inputs) =>
  readDesign(inputs).then(
    () => 0,
    ({ name, message }) => ((said += message), name === 'InputError' ? 2 : 1),
  );

process.on('message', async ({ args: [first, ...rest], cwd, env }) => {
  process.chdir(cwd);
  Object.assign(process.env, env);
  said = '';
  for (const stream of STREAMS) stream.removeAllListeners('error');
  const before = process.cpuUsage();
  const code = await (first === 'read' ? read(rest) : entry('cli').main([first, ...rest]));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal);
  const seconds = process.cpuUsage(before).user / 1e6;
  process.send({ code, said, seconds, megabytes: process.resourceUsage().maxRSS / 1024 });
});
