import { coreBox, type Floorplan, type Rect } from '../design/floorplan.js';

/** A floorplan with more sites than this for each box is too empty to be worth a map. */
const MOST_SITES_FOR_BOX = 2048;

/**
 * Which squares of the rows' grid more than one box reaches into. Boxes that overlap share a square,
 * whether or not they lie on the grid, and legal cells share none: so this leaves few boxes to compare.
 */
export class SiteCover {
  /** Whether any square is shared. */
  isShared = false;
  /** Two words side by side for each 32 squares: those that are covered, and those that are shared. */
  private readonly words: Int32Array;

  private constructor(
    private readonly origin: Rect,
    private readonly perX: number,
    private readonly perY: number,
    private readonly columns: number,
    private readonly rows: number,
    private readonly margin: number,
  ) {
    this.words = new Int32Array(2 * rows * (((columns - 1) >> 5) + 1));
  }

  /** For boxes that overlap only where they share more than `tolerance` in both directions. */
  static over(floorplan: Floorplan, boxCount: number, tolerance: number): SiteCover | undefined {
    if (floorplan.rows.length === 0) return undefined;
    const { siteWidth, height } = floorplan.rows[0];
    const core = coreBox(floorplan);
    const columns = Math.ceil((core.right - core.left) / siteWidth);
    const rows = Math.ceil((core.top - core.bottom) / height);
    const sites = columns * rows;
    if (!(sites > 0 && sites <= Math.min(2 ** 30, MOST_SITES_FOR_BOX * boxCount))) return undefined;
    // What lies outside the rows falls in a border of one square.
    const origin = { ...core, left: core.left - siteWidth, bottom: core.bottom - height };
    return new SiteCover(origin, 1 / siteWidth, 1 / height, columns + 2, rows + 2, tolerance / 4);
  }

  add(box: Rect): void {
    this.visit(box, true);
  }

  /** Whether the box reaches into a shared square. */
  isCrowded(box: Rect): boolean {
    return this.isShared && this.visit(box, false);
  }

  private visit({ left, bottom, right, top }: Rect, adds: boolean): boolean {
    const { words, margin } = this;
    const wordsInRow = ((this.columns - 1) >> 5) + 1;
    const first = this.columnAt(left + margin);
    const last = this.columnAt(right - margin);
    const lastRow = this.rowAt(top - margin);
    for (let row = this.rowAt(bottom + margin); row <= lastRow; row++) {
      for (let word = first >> 5; word <= last >> 5; word++) {
        const bits =
          (-1 << Math.max(0, first - 32 * word)) & (-1 >>> Math.max(0, 32 * word + 31 - last));
        const at = 2 * (row * wordsInRow + word);
        if (!adds) {
          if (words[at + 1] & bits) return true;
          continue;
        }
        if (words[at] & bits) this.isShared = true;
        words[at + 1] |= words[at] & bits;
        words[at] |= bits;
      }
    }
    return false;
  }

  private columnAt(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, (x - this.origin.left) * this.perX)) | 0;
  }

  private rowAt(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, (y - this.origin.bottom) * this.perY)) | 0;
  }
}
