function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** ` Did you mean "uni-t-ut61e"?`, or nothing if no name is near. A name's end counts too: `ut61e`. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const wanted = plain(typed).slice(0, 60);
  const distance = (name: string): number =>
    Math.min(editDistance(wanted, plain(name)), editDistance(wanted, plain(name).slice(-wanted.length)) + 0.5);
  const [best] = names.map((name) => ({ name, distance: distance(name) })).sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.max(1, wanted.length / 3) ? ` Did you mean "${best.name}"?` : '';
}
