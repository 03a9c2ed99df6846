/** A queue of fixed size, which gives up its oldest items when it is full. */
export class Backlog<T> {
  dropped = 0;
  length = 0;
  private readonly ring: (T | undefined)[] = [];
  private head = 0;

  constructor(private readonly limit: number) {}

  push(item: T): void {
    if (this.length === this.limit) {
      this.shift();
      this.dropped++;
    }
    this.ring[(this.head + this.length++) % this.limit] = item;
  }

  shift(): T | undefined {
    if (this.length === 0) return undefined;
    const item = this.ring[this.head];
    this.ring[this.head] = undefined;
    this.head = (this.head + 1) % this.limit;
    this.length--;
    return item;
  }
}
