import { afterEach, expect, it } from '@jest/globals';
import { deposit } from '../../../plugins/execute/queue/store.js';
import { freePort, placeflow, start, startPlaceflow, until } from '../../support/cli.js';
import { itWith } from '../../support/programs.js';
import { eventsIn, toyProject } from '../../support/toy.js';

const started = [];
afterEach(async () => {
  for (const { child, done } of started.splice(0)) {
    child.kill('SIGKILL');
    await done;
  }
});

async function ready(process, sign: string) {
  started.push(process);
  await until(() => process.output.stdout.includes(sign));
  return process;
}

const redisOn = (port: number, ...settings: string[]) =>
  ready(
    start('redis-server', [
      '--bind',
      '127.0.0.1',
      '--port',
      String(port),
      '--save',
      '',
      ...settings,
    ]),
    'Ready to accept',
  );

/** Each worker has a folder of its own, and so shares no file with the caller. */
const workerOn = (url: string, plugins = ['--plugin', 'toys.ts']) =>
  ready(
    startPlaceflow(['worker', '--queue', url, '--jobs', '1', ...plugins], toyProject('')),
    'Waiting',
  );

async function cluster(workers: number) {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const redis = await redisOn(port);
  return {
    port,
    url,
    redis,
    workers: await Promise.all(Array.from({ length: workers }, () => workerOn(url))),
  };
}

itWith('redis-server')(
  'gives the bytes of a local run, and the events of its workers',
  async () => {
    const { url, workers } = await cluster(1);
    const project = toyProject(
      'stages: [{ best: { by: partition__cut, seeds: 3, stages: [partition/outer, analyze/say] } }]',
    );
    const [remote, local] = [
      await project.run('--queue', url, '--no-cache'),
      await project.run('--no-cache'),
    ];
    for (const name of ['result.part', 'metrics.json', 'design.pfd'])
      expect(remote.file(name)).toBe(local.file(name));
    expect(Object.keys(remote.ends()).sort()).toEqual(Object.keys(local.ends()).sort());
    expect([remote.stderr.includes('noise'), workers[0].output.stderr.includes('noise')]).toEqual([
      false,
      true,
    ]);

    workers[0].child.kill('SIGINT');
    expect((await workers[0].done).code).toBe(0);
    await workerOn(url, []);
    expect(await project.run('--queue', url, '--no-cache')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('the worker has other code'),
    });
  },
);

for (const fault of ['a worker is killed', 'Redis restarts empty']) {
  itWith('redis-server')(`loses and doubles none of 40 points when ${fault}`, async () => {
    const { port, url, redis, workers } = await cluster(2);
    const project = toyProject(
      'stages: [{ use: partition/outer, with: { after: [{ use: analyze/wait, with: { seconds: 0.1 } }] } }]',
    );
    const args = ['sweep', ...project.args, '--seeds', '1..40', '--no-cache', '--json'];
    const sweep = startPlaceflow([...args, '--queue', url, '--out', 'remote'], project);
    started.push(sweep);
    await until(() => sweep.output.stderr.includes('3/40'));
    const victim = fault.includes('worker') ? workers[0] : redis;
    victim.child.kill('SIGKILL');
    await victim.done;
    expect(sweep.output.stderr).not.toContain('40/40');
    if (victim === redis) await redisOn(port);

    const [remote, local] = await Promise.all([
      sweep.done,
      placeflow([...args, '--out', 'local'], project),
    ]);
    const rows = ({ stdout }) =>
      JSON.parse(stdout).points.map(({ seed, status, metrics }) => ({ seed, status, metrics }));
    expect(rows(remote)).toHaveLength(40);
    expect(rows(remote)).toEqual(rows(local));
    for (const { folder } of JSON.parse(remote.stdout).points) {
      expect(project.read('remote', folder, 'result.part')).toBe(
        project.read('local', folder, 'result.part'),
      );
      const ends = eventsIn(`${project.cwd}/remote/${folder}`).filter(
        ({ type }) => type === 'stage.end',
      );
      expect(ends.map(({ stage }) => stage).sort()).toEqual([
        'outer',
        'outer.after.wait',
        'outer.inner',
      ]);
    }
  });
}

itWith('redis-server')('fails a stage by name once it has killed two workers', async () => {
  const { url, workers } = await cluster(3);
  const flow =
    'stages: [{ best: { by: x, seeds: 1, stages: [{ use: analyze/fault, with: { how: kill } }] } }]';
  expect(await toyProject(flow).run('--queue', url)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('analyze/fault: 2 workers died'),
  });
  expect(workers.filter(({ child }) => child.signalCode)).toHaveLength(2);
});

itWith('redis-server')(
  'warns a sweep that has no worker, and again when its only one dies',
  async () => {
    const { url } = await cluster(0);
    const project = toyProject('stages: [{ use: analyze/wait, with: { file: go } }]');
    const sweep = startPlaceflow(
      ['sweep', ...project.args, '--seeds', '1,2', '--queue', url],
      project,
    );
    started.push(sweep);
    const warnings = () => sweep.output.stderr.split('no worker has been there').length - 1;
    await until(() => warnings() > 0);
    const worker = await workerOn(url);
    const asked = () => start('redis-cli', ['-u', url, 'keys', '*:held:*']).done;
    await until(async () => (await asked()).stdout.includes('held'));
    const before = warnings();
    worker.child.kill('SIGKILL');
    expect(await until(() => warnings() > before, 30)).toBe(true);
  },
);

itWith('redis-server')(
  'gives the cause and the cure for a wrong password and a full Redis',
  async () => {
    const port = await freePort();
    await redisOn(port, '--requirepass', '100%x', '--maxmemory', '1');
    const project = toyProject('stages: [{ best: { by: x, seeds: 1, stages: [analyze/say] } }]');
    for (const [login, code, message] of [
      ['', 2, 'needs a password; write redis://:PASSWORD@'],
      [':secret@', 2, 'refuses this user or password'],
      [':100%x@', 2, 'write % as %25'],
      [':100%25x@', 1, 'Redis is full; raise its maxmemory'],
    ]) {
      const run = await project.run('--queue', `redis://${login}127.0.0.1:${port}`);
      expect(run).toMatchObject({ code, stderr: expect.stringContaining(message) });
      expect(run.stderr).not.toMatch(/secret|100%/);
    }
  },
);

itWith('redis-server')(
  "tells a worker's user when Redis will not run BullMQ's scripts",
  async () => {
    const port = await freePort();
    await redisOn(port, ...'--user default on nopass ~* &* +@all -@scripting'.split(' '));
    const { output } = await workerOn(`redis://127.0.0.1:${port}`, []);
    expect(await until(() => /cannot take work.*/.exec(output.stderr)?.[0], 20)).toContain(
      'NOPERM',
    );
  },
);

it('refuses a view that is longer than a value of Redis may be', async () => {
  const blobs = [{ hash: 'a', bytes: { length: 512 * 2 ** 20 + 1 } }];
  await expect(deposit(undefined, { message: new Uint8Array(), blobs })).rejects.toThrow('512 MB');
});

it('says so when no Redis listens, and keeps the password to itself', async () => {
  const run = await toyProject('stages: []').run(
    '--queue',
    `redis://:secret@127.0.0.1:${await freePort()}`,
  );
  expect(run).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot reach Redis at 127.0.0.1'),
  });
  expect(run.stderr).not.toContain('secret');
});
