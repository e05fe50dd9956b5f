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

  /** Chosen afresh, since a match whose rival was itself displaced belongs among them. */
  results(): Candidate[] {
    const kept: Entry[] = [];
    for (const entry of this.all.sort((a, b) => b.match.score - a.match.score)) {
      if (kept.length === this.settings.maxCount) break;
      if (!kept.some((other) => this.clash(entry, other))) kept.push(entry);
    }
    return kept.map(({ match }) => match);
  }

  private clash(a: Entry, b: Entry): boolean {
    const reach = a.radius + b.radius;
    if (Math.abs(a.match.x - b.match.x) > reach || Math.abs(a.match.y - b.match.y) > reach) return false;
    if (a.outline.every(({ x, y }, i) => Math.hypot(x - b.outline[i].x, y - b.outline[i].y) < SAME_POSE)) return true;
    return overlapOf(a.outline, b.outline) * 100 > this.settings.overlap + 1e-6;
  }
}
