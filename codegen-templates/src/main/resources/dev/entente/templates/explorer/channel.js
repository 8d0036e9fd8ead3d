/**
 * Entries that change over the run. Only changes are stored; moving applies or undoes them.
 * @template Key
 */
class Channel {
  /** @param {ChannelData<Key>} data */
  constructor({ keys, changes }) {
    this.keys = keys;
    /** @type {(string | null)[]} */
    this.values = keys.map(() => null);
    this.step = -1;
    const last = [...this.values];
    /** @type {Map<number, [number: number, after: string | null, before: string | null][]>} */
    this.changes = new Map();
    for (const [step, list] of Object.entries(changes)) {
      this.changes.set(Number(step), list.map(([number, after]) => {
        const before = last[number];
        last[number] = after;
        return [number, after, before];
      }));
    }
  }

  /** @param {number} step */
  changesAt(step) {
    return this.changes.get(step) ?? [];
  }

  /** @param {number} step */
  moveTo(step) {
    while (this.step < step) {
      for (const [number, after] of this.changesAt(++this.step)) this.values[number] = after;
    }
    while (this.step > step) {
      const undone = this.changesAt(this.step--);
      for (let i = undone.length - 1; i >= 0; i--) this.values[undone[i][0]] = undone[i][2];
    }
  }

  /**
   * The entries that exist at a step, and those that it removes.
   * @param {number} step @returns {Entry<Key>[]}
   */
  entriesAt(step) {
    this.moveTo(step);
    const before = new Map(this.changesAt(step).map(([number, , old]) => [number, old]));
    return this.values.flatMap((value, number) => {
      const changed = before.has(number);
      const old = changed ? (before.get(number) ?? null) : value;
      return value === null && !changed ? [] : [{ key: this.keys[number], value, old, changed, added: old === null, removed: value === null }];
    });
  }
}
