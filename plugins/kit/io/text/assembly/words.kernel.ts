// Splits a text into records of words, and works out each word's hash and value on the way.
// ../split-text.ts lays out the memory, and ../syntax.ts has the same classes of character: keep them alike.

const LETTER = 0;
const QUOTE = 1;
const INNER_COMMENT = 2;
const SPACE = 3;
const NEWLINE = 4;
const COMMENT = 5;
// Class 6 is punctuation, which is a word by itself and needs no more.
const BACKSLASH = 7;
const SEMICOLON = 8;

@unmanaged
class Job {
  length: i32;
  statements: i32;
  continuation: i32;
  /** The room for words, and so for records. */
  room: i32;
  values: usize;
  starts: usize;
  ends: usize;
  hashes: usize;
  records: usize;
  signs: usize;
  leads: usize;
  wordCount: i32;
  recordCount: i32;
}

const JOB: usize = 64;
const CLASSES: usize = 256;
/** A byte for each character, and after them a line's end, at which every word stops. */
const CODES: usize = 512;
/** Up to so many digits a number and its power of ten are exact, and so is their quotient. */
const EXACT_DIGITS = 15;

function codeAt(at: i32): i32 {
  return load<u8>(at, CODES);
}

function classOf(code: i32): i32 {
  return load<u8>(code, CLASSES);
}

function classAt(at: i32): i32 {
  return classOf(codeAt(at));
}

/** The end of the line that a backslash continues, or 0. */
function continuedLine(job: Job, backslash: i32): i32 {
  if (!job.continuation) return 0;
  let at = backslash + 1;
  while (classAt(at) === SPACE) at++;
  return at < job.length && codeAt(at) === 10 ? at : 0;
}

/** From a backslash on. */
function endOfWord(job: Job, start: i32): i32 {
  for (let at = start; at < job.length; at++) {
    const kind = classAt(at);
    if (kind < SPACE) continue;
    if (kind !== BACKSLASH || continuedLine(job, at)) return at;
    if (job.statements && codeAt(at + 1) !== 10) at++;
  }
  return job.length;
}

// The steps of `hashName` in the core.
const FIRST_HASH = <i32>0x811c9dc5;

function hashWith(hash: i32, code: i32): i32 {
  return (hash ^ code) * 0x01000193;
}

function finalHash(hash: i32): i32 {
  return ((hash ^ (hash >>> 15)) * <i32>0x9e3779b1) | 1;
}

/** From the minus sign to the digit 9. */
function mayStartNumber(code: i32): bool {
  return <u32>(code - 45) <= 12;
}

/** Of a plain decimal, and else NaN. */
function valueOf(start: i32, end: i32): f64 {
  const negative = codeAt(start) === 45;
  let digits = 0;
  let whole: i64 = 0;
  let scale: i64 = 0;
  let at = start + <i32>negative;
  for (; at < end; at++) {
    const digit = <u32>(codeAt(at) - 48);
    if (digit <= 9) {
      whole = whole * 10 + digit;
      scale *= 10;
      digits++;
    } else if (codeAt(at) === 46 && scale === 0) scale = 1;
    else break;
  }
  if (at < end || digits === 0 || digits >= EXACT_DIGITS) return NaN;
  const value = <f64>(negative ? -whole : whole);
  return scale === 0 ? value : value / <f64>scale;
}

function storeRecord(at: usize, words: i32, from: i32, to: i32, line: i32): void {
  store<i32>(at, words);
  store<i32>(at, from, 4);
  store<i32>(at, to, 8);
  store<i32>(at, line, 12);
}

/** After the whole records comes one for the rest, whose `to` is the number of lines before it. */
export function split(): void {
  const job = changetype<Job>(JOB);
  const length = job.length;
  const statements = job.statements !== 0;
  let record = job.records;
  let words = 0;
  let firstWord = 0;
  let from = 0;
  let line = 0;
  let firstLine = 0;
  let linesBefore = 0;
  let lead = 10;
  for (let at = 0; at < length;) {
    const start = at;
    const first = codeAt(at);
    const kind = classOf(first);
    let hash = hashWith(FIRST_HASH, first);
    let codes = first;
    let escapedEnd = 0;
    at++;
    if (kind === LETTER) {
      let code = codeAt(at);
      for (; classOf(code) < SPACE; code = codeAt(++at)) {
        hash = hashWith(hash, code);
        codes |= code;
      }
      if (classOf(code) === BACKSLASH) escapedEnd = endOfWord(job, at);
    } else if (kind === SPACE) continue;
    else if (kind === NEWLINE || kind === SEMICOLON) {
      if (kind === NEWLINE) line++;
      lead = 10;
      if (statements && (kind === NEWLINE || words === firstWord)) continue;
      if (words > firstWord) {
        storeRecord(record, words, from, at, firstLine);
        record += 16;
      }
      firstWord = words;
      from = at;
      linesBefore = line;
      continue;
    } else if (kind === COMMENT || kind === INNER_COMMENT) {
      while (codeAt(at) !== 10) at++;
      continue;
    } else if (kind === BACKSLASH) {
      const end = continuedLine(job, start);
      if (end) {
        at = end + 1;
        line++;
        continue;
      }
      escapedEnd = endOfWord(job, start);
    }
    for (; at < escapedEnd; at++) {
      hash = hashWith(hash, codeAt(at));
      codes |= codeAt(at);
    }
    if (words === firstWord) firstLine = line;
    if (kind === QUOTE) {
      for (; at < length && codeAt(at) !== 34; at++) {
        if (codeAt(at) === 92) at++;
        if (at < length && codeAt(at) === 10) line++;
      }
      at++;
      codes = 128;
    }
    store<i32>(job.starts + 4 * words, start);
    store<i32>(job.ends + 4 * words, at);
    store<i32>(job.hashes + 4 * words, codes < 128 ? finalHash(hash) : 0);
    store<f64>(job.values + 8 * words, mayStartNumber(first) ? valueOf(start, at) : NaN);
    store<u8>(job.signs + words, at - start === 1 && first < 128 ? first : 0);
    store<u8>(job.leads + words, lead);
    lead = codeAt(at - 1);
    if (++words === job.room) break;
    if (classAt(at) === SPACE) at++;
  }
  storeRecord(record, words, from, linesBefore, firstLine);
  job.wordCount = words;
  job.recordCount = <i32>((record - job.records) / 16);
}
