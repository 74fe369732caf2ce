import type { Evaluation, Objective, System } from './system.js';

/** Gradients are divided by an estimate of the curvature, so a good step is near 1. */
const FIRST_STEP = 0.01;
const LONGEST_STEP = 2;
const MOST_STEP_GROWTH = 1.2;

/** With more, the nodes keep swinging as the objective changes under them. Tuned on ibm01-cu85 and ibm07-cu90. */
const MOST_MOMENTUM = 0.95;

const CHECKPOINT_INTERVAL = 20;
/** Spreading trades wire for overflow. Losing this much of both since a checkpoint is divergence. */
const DIVERGENT_WIRE = 1.25;
const DIVERGENT_OVERFLOW = 0.02;

type Landscape = Pick<System, 'move' | 'evaluate' | 'save' | 'restore'>;

function hasDiverged(now: Evaluation, before: Evaluation): boolean {
  if (!Number.isFinite(now.wirelength + now.overflow + now.slopeChange)) return true;
  return (
    now.wirelength > DIVERGENT_WIRE * before.wirelength &&
    now.overflow > before.overflow + DIVERGENT_OVERFLOW
  );
}

/**
 * Nesterov's method, with each step's length predicted from the Lipschitz constant of the last.
 * An iteration is `move` and then `evaluate`.
 */
export class Nesterov {
  private stepLength = FIRST_STEP;
  /** The share of the predicted step that is taken: halved at each divergence, and slowly regained. */
  private stepDamping = 1;
  /** ePlace's optimization parameter a(k), from which the momentum follows. */
  private momentumParameter = 1;
  private steps = 0;
  private checkpoint!: { positions: Float32Array; evaluation: Evaluation };

  constructor(
    private readonly landscape: Landscape,
    objective: Objective,
  ) {
    this.restate(objective);
  }

  /** Call this when the objective has jumped, as it does with new weights, so that no jump counts as divergence. */
  restate(objective: Objective): void {
    this.landscape.move(0, 0);
    this.saveCheckpoint(this.landscape.evaluate(objective));
  }

  /** Steps down the last gradient, and on to the reference solution at which the next is taken. */
  move(): void {
    const last = this.momentumParameter;
    this.momentumParameter = (1 + Math.sqrt(4 * last ** 2 + 1)) / 2;
    this.landscape.move(
      this.stepLength,
      Math.min(MOST_MOMENTUM, (last - 1) / this.momentumParameter),
    );
  }

  /** Takes the gradient, and predicts the next step's length. */
  evaluate(objective: Objective): Evaluation {
    const evaluation = this.landscape.evaluate(objective);
    if (hasDiverged(evaluation, this.checkpoint.evaluation)) return this.recover(objective);
    const inverseLipschitz = evaluation.travel / evaluation.slopeChange || LONGEST_STEP;
    const predicted = this.stepDamping * Math.min(LONGEST_STEP, inverseLipschitz);
    this.stepLength = Math.min(MOST_STEP_GROWTH * this.stepLength, predicted);
    if (++this.steps % CHECKPOINT_INTERVAL === 0) {
      this.saveCheckpoint(evaluation);
      this.stepDamping = Math.min(1, MOST_STEP_GROWTH * this.stepDamping);
    }
    return evaluation;
  }

  private saveCheckpoint(evaluation: Evaluation): void {
    this.checkpoint = { evaluation, positions: this.landscape.save(this.checkpoint?.positions) };
  }

  /** Goes back to the checkpoint, at rest, and takes shorter steps from there. */
  private recover(objective: Objective): Evaluation {
    this.landscape.restore(this.checkpoint.positions);
    this.stepDamping /= 2;
    this.momentumParameter = 1;
    this.steps = 0;
    this.stepLength = this.stepDamping * FIRST_STEP;
    this.restate(objective);
    return this.checkpoint.evaluation;
  }
}
