import { eachNetBox, NetKind, type Netlist, type Placement, type Rect } from 'placeflow';

export interface Bins {
  readonly box: Rect;
  readonly columns: number;
  readonly rows: number;
}

/** For each bin the length of wire in it, in design units, row by row from the bottom. */
export interface WireDemand {
  readonly horizontal: Float64Array;
  readonly vertical: Float64Array;
}

/** An interval in bins along one axis, at least one bin long and inside the grid, so that no wire is lost. */
class Span {
  from = NaN;
  to = NaN;
  private readonly scale: number;

  constructor(
    private readonly start: number,
    end: number,
    private readonly count: number,
  ) {
    this.scale = count / (end - start);
  }

  cover(low: number, high: number): void {
    const { start, count, scale } = this;
    const length = Math.min(count, Math.max(1, (high - low) * scale));
    const from = ((low + high) / 2 - start) * scale - length / 2;
    this.from = Math.max(0, Math.min(count - length, from));
    this.to = this.from + length;
  }
}

/** Sums of rectangles, kept as mixed differences so that each costs the same whatever its size. */
class RectangleSums {
  private readonly stride: number;
  private readonly differences: Float64Array;

  constructor(private readonly bins: Bins) {
    this.stride = bins.columns + 2;
    this.differences = new Float64Array(this.stride * (bins.rows + 2));
  }

  /** Spreads `amount` evenly over a rectangle given in bins. */
  add({ from: left, to: right }: Span, { from: bottom, to: top }: Span, amount: number): void {
    const level = amount / ((right - left) * (top - bottom));
    this.addQuadrant(left, bottom, level);
    this.addQuadrant(right, bottom, -level);
    this.addQuadrant(left, top, -level);
    this.addQuadrant(right, top, level);
  }

  /** Raises all that lies above and to the right of a point. */
  private addQuadrant(x: number, y: number, level: number): void {
    const { differences, stride } = this;
    const at = (y | 0) * stride + (x | 0);
    const partX = x - (x | 0);
    const partY = y - (y | 0);
    differences[at] += level * (1 - partX) * (1 - partY);
    differences[at + 1] += level * partX * (1 - partY);
    differences[at + stride] += level * (1 - partX) * partY;
    differences[at + stride + 1] += level * partX * partY;
  }

  totals(): Float64Array {
    const { columns, rows } = this.bins;
    const totals = new Float64Array(columns * rows);
    const below = new Float64Array(columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0, along = 0; column < columns; column++) {
        along += this.differences[row * this.stride + column];
        below[column] += along;
        totals[row * columns + column] = Math.max(0, below[column]);
      }
    }
    return totals;
  }
}

/** Rectangular uniform wire density: each net's width and height, spread evenly over its box. */
export function rudy(netlist: Netlist, placement: Placement, bins: Bins): WireDemand {
  const { box, columns, rows } = bins;
  const horizontal = new RectangleSums(bins);
  const vertical = new RectangleSums(bins);
  const across = new Span(box.left, box.right, columns);
  const up = new Span(box.bottom, box.top, rows);
  eachNetBox(netlist, placement, (net, own) => {
    if (netlist.netKind[net] === NetKind.Supply) return;
    across.cover(own.left, own.right);
    up.cover(own.bottom, own.top);
    horizontal.add(across, up, own.right - own.left);
    vertical.add(across, up, own.top - own.bottom);
  });
  return { horizontal: horizontal.totals(), vertical: vertical.totals() };
}
