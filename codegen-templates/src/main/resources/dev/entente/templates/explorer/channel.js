// Entries that change over the run. Only changes are stored; moving applies or undoes them.
class Channel {
  constructor({ keys, changes }) {
    this.keys = keys;
    this.changes = changes;
    this.values = keys.map(() => null);
    this.step = -1;
    const last = keys.map(() => null);
    for (const list of Object.values(changes)) {
      for (const change of list) {
        change.push(last[change[0]]);
        last[change[0]] = change[1];
      }
    }
  }

  // Each is [key's number, value after, value before].
  changesAt(step) {
    return this.changes[step] || [];
  }

  moveTo(step) {
    while (this.step < step) {
      for (const [number, after] of this.changesAt(++this.step)) this.values[number] = after;
    }
    while (this.step > step) {
      const undone = this.changesAt(this.step--);
      for (let i = undone.length - 1; i >= 0; i--) this.values[undone[i][0]] = undone[i][2];
    }
  }

  // The entries that exist at a step, and those that it removes.
  entriesAt(step) {
    this.moveTo(step);
    const before = new Map(this.changesAt(step).map(([number, , old]) => [number, old]));
    const entries = [];
    this.values.forEach((value, number) => {
      const changed = before.has(number);
      if (value !== null || changed) {
        const old = changed ? before.get(number) : value;
        entries.push({ key: this.keys[number], value, old, changed, added: old === null, removed: value === null });
      }
    });
    return entries;
  }
}
