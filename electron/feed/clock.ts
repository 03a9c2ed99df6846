/** The time that readings are stamped with. It never runs backwards. */
export class Clock {
  private lastMs = 0;

  nowMs(): number {
    this.lastMs = Math.max(this.lastMs, Date.now());
    return this.lastMs;
  }
}
