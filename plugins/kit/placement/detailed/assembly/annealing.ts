// Random legal moves for a cost that has no estimates, such as that of two dies. Each is made if it
// costs less than the temperature times an exponential draw.
//
// A `Cost` sees each move before the lanes do. `price()` is how much the move would make it grow,
// and `priceAlone(cell, lane, site, flip)` the same for one cell if nothing had to make way.
// `commit()` takes on the move that was priced last, or returns false if that would break a limit.
import { exponential, randomBits, seedWith } from './chance';
import { exchange, occupant, pass, shift } from './edits';
import { applyMove, cellCount, laneAt, laneCount, laneOf, mayFlip, siteOf, widthOf } from './lanes';
import { Ints } from './memory';
import { addStep, beginMove } from './move';

/** The exchanges that each cell proposes in a sweep. With a second die, every other one goes there. */
const EXCHANGES = 8;
/** How far an exchange reaches along the row, in mean cell widths. */
const REACH = 1.2;
/** By how many temperatures the estimate of an exchange may miss its limit, and still be priced. */
const MARGIN: f32 = 1;
const ROW_STEPS = Ints.at(
  memory.data<i32>([1, -1, 1, -1, 1, -1, 1, -1, 2, -2, 2, -2, 0, 0, 3, -3]),
);
const STEPS_ACROSS = Ints.at(
  memory.data<i32>([0, 0, 0, 0, 0, 0, 1, -1, 1, -1, 1, -1, 1, -1, 2, -2]),
);
const PASSED = Ints.at(memory.data<i32>([1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 2, -2, 2, -2, 3, -3]));

let temperature: f32 = 0;
/** In sites. */
let reach = 0;

/** The random choices of one proposal, which are fields of one draw of SplitMix64. */
let limit: f32 = 0;
let along = 0;
let choice = 0;
let coins = 0;

function draw(): void {
  const bits = randomBits();
  limit = temperature * exponential(bits);
  along = i32((((bits >> 40) & 0xffff) * (2 * reach + 1)) >> 16) - reach;
  choice = i32(bits >> 36) & 15;
  coins = i32(bits >> 24) & 0xfff;
}

/** Makes the move if it costs less than the bound. */
function makeIfUnder<Cost>(cost: Cost, bound: f32): bool {
  if (cost.price() >= bound || !cost.commit()) return false;
  applyMove();
  return true;
}

function tryExchange<Cost>(cost: Cost, cell: i32, crosses: bool): void {
  draw();
  const home = laneOf[cell];
  const across = laneAt(home).across;
  const lane = crosses && across >= 0 ? across + STEPS_ACROSS[choice] : home + ROW_STEPS[choice];
  if (u32(lane) >= u32(laneCount)) return;
  const site = siteOf[cell] + along;
  const flip = coins & mayFlip[cell];
  // Most exchanges fail, and one that gains is found as well from the cell that gains more.
  const alone = cost.priceAlone(cell, lane, site, flip);
  if (alone > limit) return;
  // Two cells priced apart are a cheap estimate of the whole, which may push many more.
  const other = occupant(cell, lane, site);
  if (other >= cellCount) return;
  const returned = other < 0 ? f32(0) : cost.priceAlone(other, home, siteOf[other] - along, 0);
  if (alone + returned > limit + MARGIN * temperature) return;
  if (exchange(cell, lane, site, coins >> 1, flip)) makeIfUnder(cost, limit);
}

function tryPass<Cost>(cost: Cost, cell: i32): void {
  draw();
  if (pass(cell, PASSED[choice], coins & mayFlip[cell])) makeIfUnder(cost, limit);
}

function tryShiftOrFlip<Cost>(cost: Cost, cell: i32): void {
  draw();
  if (coins & mayFlip[cell]) {
    beginMove();
    addStep(cell, laneOf[cell], siteOf[cell], 1);
  } else if (!shift(cell, along >> 2 || 1)) return;
  makeIfUnder(cost, limit);
}

export function sweep<Cost>(cost: Cost, heat: f32, seed: u32): void {
  seedWith(seed);
  temperature = heat;
  let sites: f64 = 0;
  for (let cell = 0; cell < cellCount; cell++) sites += widthOf[cell];
  reach = i32(Math.round((REACH * sites) / cellCount));
  for (let cell = 0; cell < cellCount; cell++) {
    for (let trial = 0; trial < EXCHANGES; trial++) tryExchange(cost, cell, bool(trial & 1));
    tryPass(cost, cell);
    if (coins & 2) tryShiftOrFlip(cost, cell);
  }
}
