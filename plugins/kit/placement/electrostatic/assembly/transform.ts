// Cosine transforms of eight rows at once: four in the real lanes of a complex sequence and four in
// the imaginary lanes. Each is one Fourier transform of the same length, after Makhoul.
import { add, constant, mul, sub } from './lanes';

/** The bytes of one element: a vector of real parts, then one of imaginary parts. */
export const ELEMENT: usize = 32;

/** Stores (re + i · im) · e^(−iθ), where `turn` points at the cosine and sine of θ. */
function storeTurned(to: usize, re: v128, im: v128, turn: usize): void {
  const cos = v128.load32_splat(turn);
  const sin = v128.load32_splat(turn, 4);
  v128.store(to, add(mul(re, cos), mul(im, sin)));
  v128.store(to, sub(mul(im, cos), mul(re, sin)), 16);
}

// A pass of Stockham's algorithm splits sequences, interleaved in runs of `run` bytes, by its radix.
// An element's byte offset is also the offset of its root of unity in `turns`.

function splitInTwo(from: usize, to: usize, bytes: usize, run: usize, turns: usize): void {
  const half = bytes / 2;
  for (let start: usize = 0; start < half; start += run) {
    for (let at = start; at < start + run; at += ELEMENT) {
      const a = from + at;
      const b = a + half;
      const out = to + start + at;
      const re = sub(v128.load(a), v128.load(b));
      const im = sub(v128.load(a, 16), v128.load(b, 16));
      v128.store(out, add(v128.load(a), v128.load(b)));
      v128.store(out, add(v128.load(a, 16), v128.load(b, 16)), 16);
      storeTurned(out + run, re, im, turns + start);
    }
  }
}

function splitInThree(from: usize, to: usize, bytes: usize, run: usize, turns: usize): void {
  const third = bytes / 3;
  const sin60 = constant(0.8660254);
  const half = constant(0.5);
  for (let start: usize = 0; start < third; start += run) {
    for (let at = start; at < start + run; at += ELEMENT) {
      const a = from + at;
      const b = a + third;
      const c = b + third;
      const out = to + 2 * start + at;
      const sumRe = add(v128.load(b), v128.load(c));
      const sumIm = add(v128.load(b, 16), v128.load(c, 16));
      const crossRe = mul(sin60, sub(v128.load(b, 16), v128.load(c, 16)));
      const crossIm = mul(sin60, sub(v128.load(c), v128.load(b)));
      const midRe = sub(v128.load(a), mul(sumRe, half));
      const midIm = sub(v128.load(a, 16), mul(sumIm, half));
      v128.store(out, add(v128.load(a), sumRe));
      v128.store(out, add(v128.load(a, 16), sumIm), 16);
      storeTurned(out + run, add(midRe, crossRe), add(midIm, crossIm), turns + start);
      storeTurned(out + 2 * run, sub(midRe, crossRe), sub(midIm, crossIm), turns + 2 * start);
    }
  }
}

function splitInFour(from: usize, to: usize, bytes: usize, run: usize, turns: usize): void {
  const quarter = bytes / 4;
  for (let start: usize = 0; start < quarter; start += run) {
    for (let at = start; at < start + run; at += ELEMENT) {
      const a = from + at;
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const out = to + 3 * start + at;
      const evenRe = add(v128.load(a), v128.load(c));
      const evenIm = add(v128.load(a, 16), v128.load(c, 16));
      const oddRe = add(v128.load(b), v128.load(d));
      const oddIm = add(v128.load(b, 16), v128.load(d, 16));
      const midRe = sub(v128.load(a), v128.load(c));
      const midIm = sub(v128.load(a, 16), v128.load(c, 16));
      const crossRe = sub(v128.load(b, 16), v128.load(d, 16));
      const crossIm = sub(v128.load(d), v128.load(b));
      v128.store(out, add(evenRe, oddRe));
      v128.store(out, add(evenIm, oddIm), 16);
      storeTurned(out + run, add(midRe, crossRe), add(midIm, crossIm), turns + start);
      storeTurned(out + 2 * run, sub(evenRe, oddRe), sub(evenIm, oddIm), turns + 2 * start);
      storeTurned(out + 3 * run, sub(midRe, crossRe), sub(midIm, crossIm), turns + 3 * start);
    }
  }
}

/** Transforms the sequence at `data`, using as much again behind it. Returns where the result is. */
function fourier(data: usize, bytes: usize, turns: usize): usize {
  let from = data;
  let to = data + bytes;
  for (let run = ELEMENT; run < bytes;) {
    const length = bytes / run;
    const radix: usize = length % 4 === 0 ? 4 : length % 2 === 0 ? 2 : 3;
    if (radix === 4) splitInFour(from, to, bytes, run, turns);
    else if (radix === 2) splitInTwo(from, to, bytes, run, turns);
    else splitInThree(from, to, bytes, run, turns);
    run *= radix;
    const written = to;
    to = from;
    from = written;
  }
  return from;
}

function copyElement(from: usize, to: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
}

/** X[k] = 2 · Σ x[n] cos(πk(2n + 1) / 2N), in place. It uses twice as much again behind `data`. */
export function cosineTransform(data: usize, bytes: usize, turns: usize): void {
  const folded = data + bytes;
  for (let at: usize = 0; at < bytes / 2; at += ELEMENT) {
    copyElement(data + 2 * at, folded + at);
    copyElement(data + 2 * at + ELEMENT, folded + bytes - ELEMENT - at);
  }
  const spectrum = fourier(folded, bytes, turns);
  for (let at: usize = 0; at < bytes; at += ELEMENT) {
    const own = spectrum + at;
    const mirror = at === 0 ? own : spectrum + bytes - at;
    const cos = v128.load32_splat(turns + at / 4);
    const sin = v128.load32_splat(turns + at / 4, 4);
    const sumRe = add(v128.load(own), v128.load(mirror));
    const sumIm = add(v128.load(own, 16), v128.load(mirror, 16));
    const crossRe = sub(v128.load(own, 16), v128.load(mirror, 16));
    const crossIm = sub(v128.load(mirror), v128.load(own));
    v128.store(data + at, add(mul(cos, sumRe), mul(sin, crossRe)));
    v128.store(data + at, add(mul(cos, sumIm), mul(sin, crossIm)), 16);
  }
}

/** Undoes `cosineTransform`, but for a factor of 2N. */
export function inverseCosineTransform(data: usize, bytes: usize, turns: usize): void {
  const spectrum = data + bytes;
  copyElement(data, spectrum);
  for (let at = ELEMENT; at < bytes; at += ELEMENT) {
    const own = data + at;
    const mirror = data + bytes - at;
    // The spectrum is written backwards, so that the forward transform inverts it.
    const re = sub(v128.load(own), v128.load(mirror, 16));
    const im = add(v128.load(own, 16), v128.load(mirror));
    storeTurned(spectrum + at, re, im, turns + at / 4);
  }
  const folded = fourier(spectrum, bytes, turns);
  for (let at: usize = 0; at < bytes / 2; at += ELEMENT) {
    copyElement(folded + at, data + 2 * at);
    copyElement(folded + bytes - ELEMENT - at, data + 2 * at + ELEMENT);
  }
}
