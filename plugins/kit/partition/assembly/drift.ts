// When a search gives up, after Osipov and Sanders: its moves since the best state are taken for a
// random walk, which is not coming back once it has lost far more than its steps would by chance.

let lost: f64 = 0;
let squares: f64 = 0;

/** The search stands at a new best. */
export function resetDrift(): void {
  lost = 0;
  squares = 0;
}

/** Counts a move, and tells if the loss now exceeds so many standard deviations. */
export function hasDrifted(loss: f64, deviations: f64): bool {
  lost += loss;
  squares += loss * loss;
  return lost > 0 && lost * lost > deviations * deviations * squares;
}
