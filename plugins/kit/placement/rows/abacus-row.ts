import { sitesOf, type Segment } from './row-space.js';

/** The free width that two neighbours need between them. */
export type Gap = (left: number, right: number) => number;

/** `value ** 2` is a call to the general power, which is many times slower. */
export function squared(value: number): number {
  return value * value;
}

/**
 * Abacus's PlaceRow for one segment: cells are appended from left to right, and those that touch
 * form clusters, each at the position with the least squared displacement. Lengths are in sites.
 */
export class AbacusRow {
  readonly capacity: number;
  cells: number[] = [];
  used = 0;
  /**
   * For each cluster: the index of its first cell, its width, its position, and the sum over its
   * cells of the position that each wishes for the cluster (the paper's q, with unit weights).
   */
  private readonly first: number[] = [];
  private readonly width: number[] = [];
  private readonly position: number[] = [];
  private readonly wishes: number[] = [];
  private clusters = 0;
  /** The cluster that the last trial ended in, and how many clusters stand before it. */
  private readonly trial = { kept: 0, first: 0, width: 0, position: 0.5, wishes: 0.5 };

  constructor(
    readonly segment: Segment,
    private gap?: Gap,
  ) {
    this.capacity = Math.round((segment.right - segment.left) / segment.siteWidth);
  }

  get slack(): number {
    return this.capacity - this.used;
  }

  sites(width: number): number {
    return sitesOf(width, this.segment.siteWidth);
  }

  /** How much the squared displacement of the whole row grows if a cell is appended. */
  price(cell: number, x: number, cellWidth: number): number {
    const { left, siteWidth } = this.segment;
    const lead = this.lead(this.cells, this.cells.length, cell);
    let width = lead + this.sites(cellWidth);
    if (width > this.slack) return Infinity;
    const end = this.cells.length + 1;
    let first = end - 1;
    let wishes = (x - left) / siteWidth - lead;
    let kept = this.clusters;
    // A cluster of n cells at p costs the squared deviations of its wishes plus n · (p - mean wish)².
    let growth = 0;
    for (;;) {
      const count = end - first;
      const mean = wishes / count;
      const position = Math.max(0, Math.min(this.capacity - width, Math.floor(mean + 0.5)));
      if (kept === 0 || this.position[kept - 1] + this.width[kept - 1] <= position) {
        const { trial } = this;
        trial.kept = kept;
        trial.first = first;
        trial.width = width;
        trial.position = position;
        trial.wishes = wishes;
        return (growth + count * squared(position - mean)) * squared(siteWidth);
      }
      kept--;
      const otherCount = first - this.first[kept];
      const otherMean = this.wishes[kept] / otherCount;
      const apart = mean - this.width[kept] - otherMean;
      growth += (squared(apart) * count * otherCount) / (count + otherCount);
      growth -= otherCount * squared(this.position[kept] - otherMean);
      wishes += this.wishes[kept] - count * this.width[kept];
      width += this.width[kept];
      first = this.first[kept];
    }
  }

  /** The cell must fit in the slack. */
  append(cell: number, x: number, cellWidth: number): void {
    this.price(cell, x, cellWidth);
    const { kept, first, width, position, wishes } = this.trial;
    this.first[kept] = first;
    this.width[kept] = width;
    this.position[kept] = position;
    this.wishes[kept] = wishes;
    this.clusters = kept + 1;
    this.used += this.lead(this.cells, this.cells.length, cell) + this.sites(cellWidth);
    this.cells.push(cell);
  }

  /** Places the row's `cells`, which may have been changed, and writes where they end up to `x`. */
  settle(x: Float64Array, widths: Float64Array): void {
    const cells = this.cells.sort((a, b) => x[a] - x[b] + (widths[a] - widths[b]) / 2);
    const needs = (sum: number, cell: number, index: number): number =>
      sum + this.lead(cells, index, cell) + this.sites(widths[cell]);
    // Rows that traded cells may have lost the room for their gaps, which `clearRows` then finds.
    if (this.gap && cells.reduce(needs, 0) > this.capacity) this.gap = undefined;
    this.cells = [];
    this.clusters = this.used = 0;
    for (const cell of cells) this.append(cell, x[cell], widths[cell]);
    let site = 0;
    let cluster = 0;
    cells.forEach((cell, index) => {
      if (cluster < this.clusters && this.first[cluster] === index) site = this.position[cluster++];
      site += this.lead(cells, index, cell);
      x[cell] = this.segment.left + site * this.segment.siteWidth;
      site += this.sites(widths[cell]);
    });
  }

  /** The sites that stay free before a cell that has this index among the cells. */
  private lead(cells: readonly number[], index: number, cell: number): number {
    return this.gap && index > 0 ? this.sites(this.gap(cells[index - 1], cell)) : 0;
  }
}
