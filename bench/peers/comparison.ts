/** One row of the table. With a peer the goal is for the ratio; without, for our own figure. */
export interface Comparison {
  readonly what: string;
  readonly unit: string;
  readonly ours: number;
  readonly peer?: number;
  readonly goal?: { readonly atLeast: number } | { readonly atMost: number };
}

const ROUNDS = 3;

/** Runs two contenders in turn, several times. */
export async function alternate<Result>(
  first: () => Promise<Result>,
  second: () => Promise<Result>,
  rounds = ROUNDS,
): Promise<[Result[], Result[]]> {
  const results: [Result[], Result[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    results[0].push(await first());
    results[1].push(await second());
  }
  return results;
}

/** The best ns/day of each side: other work on the machine can only slow a run down. */
export async function race(
  what: string,
  atLeast: number | undefined,
  contenders: { ours(): Promise<number>; peer(): Promise<number> },
): Promise<Comparison> {
  const [ours, peer] = await alternate(contenders.ours, contenders.peer);
  const goal = atLeast === undefined ? undefined : { atLeast };
  return { what, unit: 'ns/day', ours: Math.max(...ours), peer: Math.max(...peer), goal };
}

export function formatComparisons(comparisons: readonly Comparison[]): string {
  const headings = ['Comparison', 'Unit', 'Holonome', 'Against', 'Ratio', 'Goal', 'Met'];
  const rule = ['---', '---', '--:', '--:', '--:', '---', '---'];
  return [headings, rule, ...comparisons.map(cellsOf)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function cellsOf({ what, unit, ours, peer, goal }: Comparison): string[] {
  const show = (value: number): string => String(Number(value.toPrecision(3)));
  const judged = ours / (peer ?? 1);
  const figures = [what, unit, show(ours), ...(peer === undefined ? ['', ''] : [show(peer), judged.toFixed(2)])];
  if (!goal) return [...figures, '', ''];
  const [limit, isMet] =
    'atLeast' in goal ? [`≥ ${goal.atLeast}`, judged >= goal.atLeast] : [`≤ ${goal.atMost}`, judged <= goal.atMost];
  return [...figures, limit, isMet ? 'yes' : 'no'];
}
