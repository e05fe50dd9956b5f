// Keeps the best matches that do not overlap.
import type { Point } from '../geometry/point.js';
import type { FindSettings } from './options.js';
import { overlapOf, placed } from './outline.js';
import type { Candidate } from './scan.js';

interface Entry extends Point {
  score: number;
  radius: number;
  match: Candidate;
  outline: Point[];
  leads: boolean;
}

const GRID_ROW = 2 ** 16;
const NEIGHBORS = [-GRID_ROW, 0, GRID_ROW].flatMap((row) => [row - 1, row, row + 1]);
/** Poses whose outlines differ by less than this, in pixels, are one match whatever overlap is allowed. */
const SAME_POSE = 2;

/** Scores this close are alike. */
const TIE = 0.06;

const byScore = (a: Entry, b: Entry): number => b.score - a.score;

function isTie(a: Entry, b: Entry): boolean {
  return a.score - b.score < TIE && Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < a.radius / 2;
}

export class Selection {
  /** Entries by their square of a grid, whose side is the farthest that two can be apart and still touch. */
  private readonly squares = new Map<number, Entry[]>();
  private readonly side: number;
  private readonly radius: number;
  /** The entries that are the best in their place, best first. */
  private readonly leaders: Entry[] = [];

  constructor(
    private readonly outline: readonly Point[],
    private readonly settings: FindSettings,
  ) {
    this.radius = Math.max(...outline.map(({ x, y }) => Math.hypot(x, y)));
    this.side = 2 * this.radius * (settings.scaleBias + settings.scaleTolerance);
  }

  /** The score that a further match must reach to be among the results. */
  get wanted(): number {
    const { maxCount, acceptScore } = this.settings;
    return this.leaders.length >= maxCount ? this.leaders[maxCount - 1].score : acceptScore / 100;
  }

  /** Says whether it is the best in its place so far. */
  add(match: Candidate): boolean {
    const { x, y, score, scaleX, scaleY } = match;
    const radius = this.radius * Math.max(scaleX, scaleY);
    const entry = { x, y, score, radius, match, outline: placed(this.outline, match), leads: false };
    const rivals = this.around(entry).filter((other) => other.leads && this.clash(entry, other));
    const square = this.squares.get(this.squareOf(entry));
    if (square) square.push(entry);
    else this.squares.set(this.squareOf(entry), [entry]);
    if (rivals.some((rival) => rival.score >= score)) return false;
    for (const rival of rivals) {
      rival.leads = false;
      this.leaders.splice(this.leaders.lastIndexOf(rival), 1);
    }
    this.leaders.splice(this.leaders.findLastIndex((other) => other.score >= score) + 1, 0, entry);
    return (entry.leads = true);
  }

  /**
   * Chosen afresh, since a match whose rival was itself displaced belongs among them. Between poses of one part that
   * score alike, `evidence` is added to the score to decide.
   */
  results(evidence: (match: Candidate) => number): Candidate[] {
    const kept = new Set<Entry>();
    const isFree = (entry: Entry): boolean =>
      !this.around(entry).some((other) => kept.has(other) && this.clash(entry, other));
    for (const entry of [...this.squares.values()].flat().sort(byScore)) {
      if (kept.size === this.settings.maxCount) break;
      if (!isFree(entry)) continue;
      const ties = this.around(entry).filter(
        (other) => other === entry || (isTie(entry, other) && this.clash(entry, other) && isFree(other)),
      );
      const merits = ties.map(({ match }) => (ties.length > 1 ? match.score + evidence(match) : 0));
      kept.add(ties[merits.indexOf(Math.max(...merits))]);
    }
    return [...kept].sort(byScore).map(({ match }) => match);
  }

  private squareOf({ x, y }: Point): number {
    return Math.floor(y / this.side) * GRID_ROW + Math.floor(x / this.side);
  }

  private around(point: Point): Entry[] {
    const middle = this.squareOf(point);
    const entries: Entry[] = [];
    for (const step of NEIGHBORS) for (const entry of this.squares.get(middle + step) ?? []) entries.push(entry);
    return entries;
  }

  private clash(a: Entry, b: Entry): boolean {
    const reach = a.radius + b.radius;
    if (Math.abs(a.x - b.x) > reach || Math.abs(a.y - b.y) > reach) return false;
    if (a.outline.every(({ x, y }, i) => Math.hypot(x - b.outline[i].x, y - b.outline[i].y) < SAME_POSE)) return true;
    return overlapOf(a.outline, b.outline) * 100 > this.settings.overlap + 1e-6;
  }
}
