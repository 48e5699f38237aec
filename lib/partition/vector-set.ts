const FIRST_CAPACITY = 16;
const MOST_BITS = 2 ** 28;
const EMPTY = -1;

/** Vectors of whole numbers, numbered in the order added. Flat arrays hold millions where a Set of strings cannot. */
export class VectorSet {
  size = 0;
  private entries: Float64Array;
  private slots = new Int32Array(2 * FIRST_CAPACITY).fill(EMPTY);
  private readonly width: number;
  /** A bit for every possible vector, where they are few. It stays in the cache, and is far faster than hashing. */
  private readonly bitmap?: Int32Array;

  /** Entry i of every vector lies in `ranges[i]`. */
  constructor(private readonly ranges: readonly { low: number; high: number }[]) {
    this.width = ranges.length;
    this.entries = new Float64Array(FIRST_CAPACITY * this.width);
    const possible = ranges.reduce((product, { low, high }) => product * (high - low + 1), 1);
    if (possible <= MOST_BITS) this.bitmap = new Int32Array(Math.ceil(possible / 32));
  }

  get isDense(): boolean {
    return this.bitmap !== undefined;
  }

  read(index: number, into: Float64Array): void {
    for (let i = 0; i < this.width; i++) into[i] = this.entries[index * this.width + i]!;
  }

  /** Stores a copy, and says whether the vector was new. */
  add(vector: Float64Array): boolean {
    if (!(this.bitmap ? this.claimBit(this.bitmap, vector) : this.claimSlot(vector))) return false;
    for (let i = 0; i < this.width; i++) this.entries[this.size * this.width + i] = vector[i]!;
    if (++this.size * this.width === this.entries.length) this.grow();
    return true;
  }

  private claimBit(bitmap: Int32Array, vector: Float64Array): boolean {
    let place = 0;
    for (let i = 0; i < this.width; i++) {
      const { low, high } = this.ranges[i]!;
      place = place * (high - low + 1) + (vector[i]! - low);
    }
    const word = bitmap[place >> 5]!;
    bitmap[place >> 5] = word | (1 << (place & 31));
    return bitmap[place >> 5] !== word;
  }

  private claimSlot(vector: Float64Array): boolean {
    const slot = this.slotOf(vector);
    if (this.slots[slot] !== EMPTY) return false;
    this.slots[slot] = this.size;
    return true;
  }

  private slotOf(vector: Float64Array): number {
    const mask = this.slots.length - 1;
    let slot = hashOf(vector) & mask;
    while (this.slots[slot] !== EMPTY && !this.holds(this.slots[slot]!, vector)) slot = (slot + 1) & mask;
    return slot;
  }

  private holds(index: number, vector: Float64Array): boolean {
    for (let i = 0; i < this.width; i++) if (this.entries[index * this.width + i] !== vector[i]) return false;
    return true;
  }

  private grow(): void {
    const entries = new Float64Array(2 * this.entries.length);
    entries.set(this.entries);
    this.entries = entries;
    if (this.bitmap) return;
    this.slots = new Int32Array(2 * this.slots.length).fill(EMPTY);
    const vector = new Float64Array(this.width);
    for (let index = 0; index < this.size; index++) {
      this.read(index, vector);
      this.slots[this.slotOf(vector)] = index;
    }
  }
}

function hashOf(vector: Float64Array): number {
  let hash = 0;
  for (let i = 0; i < vector.length; i++) {
    const highBits = Math.imul(vector[i]! / 2 ** 32, 0x85ebca6b);
    hash = Math.imul(hash ^ vector[i]! ^ highBits, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
