// Keeps the best matches that do not overlap.
import type { Point } from '../geometry/point.js';
import type { FindSettings } from './options.js';
import { overlapOf, placed } from './outline.js';
import type { Candidate } from './scan.js';

interface Entry {
  match: Candidate;
  outline: Point[];
  radius: number;
}

/** Poses whose outlines differ by less than this, in pixels, are one match whatever overlap is allowed. */
const SAME_POSE = 2;

/** Scores this close are alike. */
const TIE = 0.06;

function isTie({ match, radius }: Entry, { match: other }: Entry): boolean {
  return match.score - other.score < TIE && Math.abs(match.x - other.x) + Math.abs(match.y - other.y) < radius / 2;
}

export class Selection {
  private readonly all: Entry[] = [];
  /** Best first. */
  private leaders: Entry[] = [];
  private readonly radius: number;

  constructor(
    private readonly outline: readonly Point[],
    private readonly settings: FindSettings,
  ) {
    this.radius = Math.max(...outline.map(({ x, y }) => Math.hypot(x, y)));
  }

  /** The score that a further match must reach to be among the results. */
  get wanted(): number {
    return this.leaders[this.settings.maxCount - 1]?.match.score ?? this.settings.acceptScore / 100;
  }

  add(match: Candidate): void {
    const entry = {
      match,
      outline: placed(this.outline, match),
      radius: this.radius * Math.max(match.scaleX, match.scaleY),
    };
    this.all.push(entry);
    const rivals = this.leaders.filter((other) => this.clash(entry, other));
    if (rivals.some((rival) => rival.match.score >= match.score)) return;
    if (rivals.length > 0) this.leaders = this.leaders.filter((other) => !rivals.includes(other));
    this.leaders.splice(this.leaders.findLastIndex((other) => other.match.score >= match.score) + 1, 0, entry);
  }

  /**
   * Chosen afresh, since a match whose rival was itself displaced belongs among them. Between poses of one part that
   * score alike, `evidence` is added to the score to decide.
   */
  results(evidence: (match: Candidate) => number): Candidate[] {
    const sorted = this.all.sort((a, b) => b.match.score - a.match.score);
    const kept: Entry[] = [];
    const isFree = (entry: Entry): boolean => !kept.some((other) => this.clash(entry, other));
    for (const entry of sorted) {
      if (kept.length === this.settings.maxCount) break;
      if (!isFree(entry)) continue;
      const ties = sorted.filter(
        (other) => other === entry || (isTie(entry, other) && this.clash(entry, other) && isFree(other)),
      );
      const merits = ties.map(({ match }) => (ties.length > 1 ? match.score + evidence(match) : 0));
      kept.push(ties[merits.indexOf(Math.max(...merits))]);
    }
    return kept.map(({ match }) => match).sort((a, b) => b.score - a.score);
  }

  private clash(a: Entry, b: Entry): boolean {
    const reach = a.radius + b.radius;
    if (Math.abs(a.match.x - b.match.x) > reach || Math.abs(a.match.y - b.match.y) > reach) return false;
    if (a.outline.every(({ x, y }, i) => Math.hypot(x - b.outline[i].x, y - b.outline[i].y) < SAME_POSE)) return true;
    return overlapOf(a.outline, b.outline) * 100 > this.settings.overlap + 1e-6;
  }
}
