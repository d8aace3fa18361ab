import { formatCount } from '../../model/limits.ts';
import type { Residue } from '../../model/topology.ts';
import { describeResidue } from '../force-field/assembly.ts';

const MOST_LISTED = 12;

/** Gathers what preparation removed or changed into one sentence for each kind of change. */
export class Report {
  private readonly removedCounts = new Map<string, number>();
  private readonly changes = new Map<string, string[]>();

  removed({ name }: Residue): void {
    this.removedCounts.set(name, (this.removedCounts.get(name) ?? 0) + 1);
  }

  /** `change` opens a sentence that goes on to list the residues, each with its `details`. */
  note(change: string, residue?: Residue, details: readonly string[] = []): void {
    const places = this.changes.get(change) ?? [];
    this.changes.set(change, places);
    if (residue) places.push(describeResidue(residue) + (details.length > 0 ? ` (${details.join(', ')})` : ''));
  }

  sentences(): string[] {
    const removed = [...this.removedCounts].map(([name, count]) => `${formatCount(count)} ${name}`);
    return [
      ...(removed.length > 0 ? [`Removed crystal waters and heterogens: ${removed.join(', ')}.`] : []),
      ...[...this.changes].map(([change, places]) => {
        const more = places.length > MOST_LISTED ? ` and ${formatCount(places.length - MOST_LISTED)} more` : '';
        return places.length > 0 ? `${change}: ${places.slice(0, MOST_LISTED).join(', ')}${more}.` : `${change}.`;
      }),
    ];
  }
}
