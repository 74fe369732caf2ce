// Damaged copies of the samples: each is read or refused, quickly and with the name of its file.
import { Random } from 'placeflow';
import { CommandProcess } from '../support/commands.cjs';
import { fuzz, TARGETS } from '../support/fuzz.cjs';

const TRIES = Number(process.env.FUZZ_TRIES ?? 2000);
/** The largest YAML file that is allowed takes about four. */
const MOST_SECONDS = 5;

const isAnalog = (target) => target.startsWith('analog');
export const readers = (bench) =>
  fuzzAll(bench, (target) => !TARGETS[target].line && !isAnalog(target));
export const analog = (bench) => fuzzAll(bench, isAnalog);
export const commands = (bench) => fuzzAll(bench, (target) => TARGETS[target].line);

async function fuzzAll(bench, isChosen) {
  const settings = {
    commands: new CommandProcess(),
    Random,
    tries: TRIES,
    mostSeconds: MOST_SECONDS,
  };
  const [rows, all] = [[], []];
  for (const target of Object.keys(TARGETS).filter(isChosen)) {
    const { faults, slowest, ...counts } = await fuzz(target, {
      ...settings,
      folder: bench.scratch(),
    });
    rows.push({ target, ...counts, 'slowest s': slowest });
    all.push(...faults.map((fault) => `\n${target}/${fault}`));
  }
  settings.commands.close();
  bench.table(`${TRIES} damaged copies of each file`, rows);
  if (all.length > 0) throw new Error(all.join(''));
}
