/** A binary heap that gives the item with the least key first. */
export class Heap<Item extends { key: bigint }> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    let index = this.items.length;
    while (index > 0 && item.key < this.items[(index - 1) >> 1]!.key) {
      this.items[index] = this.items[(index - 1) >> 1]!;
      index = (index - 1) >> 1;
    }
    this.items[index] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const [least, moved] = [items[0], items.pop()];
    if (!moved || items.length === 0) return least;
    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && items[child + 1]!.key < items[child]!.key) child++;
      if (moved.key <= items[child]!.key) break;
      items[index] = items[child]!;
      index = child;
    }
    items[index] = moved;
    return least;
  }
}
