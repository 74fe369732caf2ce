// The small inputs of test/samples, and ways to damage them. Tests and the fuzzer both use them.
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

/** For each design in the folder, the text of its files by name. GDSII is taken as text of one byte to a letter. */
function samplesIn(folder) {
  const filesOf = (design) =>
    readdirSync(join(folder, design)).map((name) => [
      name,
      readFileSync(join(folder, design, name), encodingOf(name)),
    ]);
  return Object.fromEntries(
    readdirSync(folder).map((design) => [design, Object.fromEntries(filesOf(design))]),
  );
}

const encodingOf = (name) => (name.endsWith('.gds') ? 'latin1' : 'utf8');
const SAMPLES = samplesIn(join(__dirname, '..', 'samples'));
/** Their rules for comments and blank lines are their own, so these are only damaged. */
const ANALOG_SAMPLES = samplesIn(join(__dirname, '..', 'cases', 'analog'));

/** Writes the files, and returns those that a user would name. */
function lay(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), content, encodingOf(name));
  const names = Object.keys(files);
  const aux = names.filter((name) => name.endsWith('.aux'));
  return (aux.length > 0 ? aux : names).map((name) => join(folder, name));
}

const ODD_WORDS = [
  '',
  '0',
  '-1',
  '0.5',
  '1e308',
  '1e999',
  'NaN',
  '2000000000',
  '99999999999999999999',
  '__proto__',
  'constructor',
  '"',
  '\\',
  '\0',
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  ';',
  '*',
  '/*',
  '\n',
  'END',
];

/** The text with one slip of the kind that editors, scripts and broken transfers make. */
function damaged(text, random) {
  const pick = (items) => items[random.integer(items.length)];
  const parts = text.split(random.next() < 0.3 ? /(?<=\n)/ : /\b/);
  const at = random.integer(parts.length);
  pick([
    () => parts.splice(at, 1),
    () => parts.splice(at),
    () => parts.splice(at, 1, pick(ODD_WORDS)),
    () => parts.splice(at, 1, pick(ODD_WORDS)),
    () => parts.splice(at, 1, pick(parts)),
    () => parts.splice(at, 0, pick(parts)),
    () => parts.splice(at, 0, pick(['(', '{', '[', '!', parts[at]]).repeat(pick([2, 20_000]))),
  ])();
  return parts.join('');
}

/** The bytes with one of them changed, or cut short. */
function withSlip(bytes, random) {
  const at = random.integer(bytes.length);
  return random.next() < 0.2 ? bytes.subarray(0, at) : bytes.with(at, random.integer(256));
}

/** What is wrong with a refusal, if anything: it names a file, and is no accident of the reader's. */
function faultOfRefusal(error) {
  const sound =
    error.name === 'InputError' &&
    /chip\.\w+/.test(error.message) &&
    !/cannot read it:/.test(error.message);
  return sound ? undefined : `${error.name}: ${error.message.slice(0, 300)}`;
}

module.exports = { SAMPLES, ANALOG_SAMPLES, lay, damaged, withSlip, faultOfRefusal };
