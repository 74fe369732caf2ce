import { withRoom } from './sides.js';

/**
 * The arrival and required times of each net, for each tag that has ever reached it. The entries of
 * net n are first[n] up to first[n] + count[n], and their times are at 2 * entry + edge.
 */
export class TaggedTimes {
  first = new Int32Array(0);
  count = new Int32Array(0);
  tag = new Int32Array(0);
  arrival = new Float64Array(0);
  required = new Float64Array(0);
  /** While other threads hold the arrays they cannot be replaced, and making an entry may throw. */
  isPinned = false;
  /** One number, which several threads may raise. */
  private readonly used = new Int32Array(1);

  reserve(netCount: number): void {
    this.first = withRoom(this.first, netCount);
    this.count = withRoom(this.count, netCount);
  }

  /** For the entries that so many more nets are likely to need. */
  makeRoom(netCount: number): void {
    this.grow(this.used[0] + 2 * netCount);
  }

  /** -1 if the net has no entry for the tag. */
  find(net: number, tag: number): number {
    const end = this.first[net] + this.count[net];
    for (let entry = this.first[net]; entry < end; entry++)
      if (this.tag[entry] === tag) return entry;
    return -1;
  }

  /** The net's entry for the tag. Making one may move the net's others, and replace the arrays. */
  entry(net: number, tag: number): number {
    const found = this.find(net, tag);
    if (found >= 0) return found;
    const count = this.count[net];
    // A net's room is the next power of two.
    if ((count & (count - 1)) === 0) this.move(net, count, 2 * count || 1);
    this.count[net]++;
    const entry = this.first[net] + count;
    this.tag[entry] = tag;
    return entry;
  }

  /** Sets all of a net's `arrival` or `required` times. */
  fill(times: Float64Array, net: number, time: number): void {
    const end = 2 * (this.first[net] + this.count[net]);
    for (let at = 2 * this.first[net]; at < end; at++) times[at] = time;
  }

  private grow(entryCount: number): void {
    if (this.tag.length >= entryCount) return;
    if (this.isPinned) throw new RangeError('no room for another entry');
    this.tag = withRoom(this.tag, Math.max(this.first.length, 2 * entryCount));
    this.arrival = withRoom(this.arrival, 2 * this.tag.length, -Infinity);
    this.required = withRoom(this.required, 2 * this.tag.length, Infinity);
  }

  private move(net: number, count: number, room: number): void {
    const [from, to] = [this.first[net], Atomics.add(this.used, 0, room)];
    this.grow(to + room);
    this.first[net] = to;
    if (count === 0) return;
    this.tag.copyWithin(to, from, from + count);
    this.arrival.copyWithin(2 * to, 2 * from, 2 * (from + count));
    this.required.copyWithin(2 * to, 2 * from, 2 * (from + count));
  }
}
