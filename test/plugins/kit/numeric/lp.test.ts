import { expect, it } from '@jest/globals';
import { withLinearProgram } from 'placeflow/kit';

it('solves again after costs, bounds and constraints change', () =>
  withLinearProgram((program) => {
    const x = program.addVariable({ cost: 1 });
    const y = program.addVariable({ cost: 2, lower: -Infinity });
    const sum = program.addConstraint(
      [
        [x, 0.5],
        [y, 1],
        [x, 0.5],
      ],
      4,
    );
    expect(program.solve().status).toBe('unbounded');
    program.setBounds(y, 1, 9);
    expect(program.solve()).toMatchObject({ status: 'optimal', objective: 5 });
    program.setCost(x, 3);
    expect(program.solve().duals[sum]).toBe(2);
    const cap = program.addConstraint(
      [
        [x, 1],
        [y, 1],
      ],
      -Infinity,
      3,
    );
    expect(program.solve().status).toBe('infeasible');
    program.setConstraintBounds(cap, -Infinity);
    expect(program.solve().objective).toBe(8);
  }));

it('keeps integers whole', () =>
  withLinearProgram((program) => {
    const items = [10, 6, 6].map((value) =>
      program.addVariable({ cost: -value, upper: 1, integer: true }),
    );
    program.addConstraint(
      items.map((item) => [item, item === 0 ? 3 : 2]),
      0,
      4,
    );
    expect(program.solve({ nodes: 100, start: Float64Array.of(1, 0, 0) }).objective).toBe(-12);
  }));

it('solves an empty program', () =>
  withLinearProgram((program) => expect(program.solve().status).toBe('optimal')));

it.each([
  [4, 'unbounded'],
  [3, 'infeasible'],
])('tells why an integer program with 2a + 2b = %d has no optimum', (sum, status) =>
  withLinearProgram((program) => {
    const endless = program.addVariable({ cost: -1, integer: true });
    const pair = [0, 1].map(() => program.addVariable({ integer: true }));
    program.addConstraint(
      pair.map((variable) => [variable, 2]),
      sum,
      sum,
    );
    expect(program.solve().status).toBe(status);
    program.setBounds(endless, 0, 5);
    program.setConstraintBounds(0, 4, 4);
    expect(program.solve().objective).toBe(-5);
  }),
);

it('tells a limit with a solution in hand from one with none', () =>
  withLinearProgram((program) => {
    const items = Array.from({ length: 30 }, (_, item) => [
      program.addVariable({ cost: -(97 + ((item * item) % 41)), upper: 1, integer: true }),
      89 + ((7 * item) % 43),
    ]);
    program.addConstraint(items, -Infinity, 1500);
    expect(program.solve({ seconds: 0 }).status).toBe('unknown');
    expect(program.solve({ seconds: 0, start: new Float64Array(30) }).status).toBe('feasible');
  }));
