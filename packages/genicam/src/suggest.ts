const MAX_SUGGESTIONS = 3;
const MAX_NAME_LENGTH = 200;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The names that someone who typed `typed` may have meant, best first. */
export function nearNames(typed: string, names: Iterable<string>): string[] {
  const wanted = typed.slice(0, MAX_NAME_LENGTH).toLowerCase();
  const allowed = Math.max(2, wanted.length >> 2);
  const found: { name: string; score: number }[] = [];
  for (const name of names) {
    const lower = name.toLowerCase();
    const gap = Math.abs(lower.length - wanted.length);
    const distance = gap <= allowed ? editDistance(wanted, lower) : Infinity;
    if (distance <= allowed) found.push({ name, score: distance });
    else if (wanted.length > 2 && (lower.includes(wanted) || wanted.startsWith(lower))) {
      found.push({ name, score: allowed + gap });
    }
  }
  return found
    .sort((a, b) => a.score - b.score)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => name);
}
