import { type Box, volumeOf, widthsOf } from '../../../model/box.ts';
import { type Gpu, workgroupsFor } from '../device/gpu.ts';
import type { Kernel } from '../device/kernel.ts';
import { WORD_BYTES } from '../device/layout.ts';
import type { PairForces } from './pair-forces.ts';

/** nm. A thicker skin makes lists last longer, and adds pairs beyond the cutoff to them. */
const SKIN = 0.18;
/** Invocations that share the partners of one cluster. */
const LANES = 8;
/** The device is given the chance to sort the atoms in one evaluation out of this many. */
const SORT_INTERVAL = 4;
/** In a liquid the longest list is about this much longer than the estimate for a uniform fluid. */
const UNEVENNESS = 1.15;
/** Lists get this much more room than the longest needs. */
const HEADROOM = 1.1;

/** Pairs in a periodic box, from lists of the neighbours of clusters of four atoms. */
export class ClusterPairs implements PairForces {
  private readonly sort: readonly Kernel[];
  private readonly update: readonly Kernel[];
  private readonly pairs: Kernel;
  private readonly listCount: number;
  private untilSort = 0;

  constructor(
    private readonly gpu: Gpu,
    atomCount: number,
    box: Box,
    cutoff: number,
  ) {
    const density = atomCount / volumeOf(box);
    const clusterWidth = Math.cbrt(4 / density);
    const [columnsA, columnsB, layers] = widthsOf(box).map((width) => Math.max(1, Math.round(width / clusterWidth)));
    const columns = columnsA * columnsB;
    const bins = 4 * layers;
    // Each column may end in a cluster of one atom.
    const clusters = Math.ceil((atomCount + 3 * columns) / 4);
    this.listCount = LANES * clusters;
    const constants = {
      SKIN,
      LANES,
      COLUMNS_A: columnsA,
      COLUMNS_B: columnsB,
      BINS: bins,
      BIN_ROOM: columns * (bins + 1),
      SLOT_ROOM: 4 * clusters,
      LIST_ROOM: this.listCount,
    };
    const kernel = (path: string, invocations: number, stage = 'lists'): Kernel =>
      gpu.kernel(path, { workgroups: workgroupsFor(invocations), stage, constants });
    this.sort = [kernel('list/bin-atoms.wgsl', atomCount), kernel('list/place-columns.wgsl', columns)];
    this.update = [kernel('list/track-atoms.wgsl', atomCount), kernel('list/search.wgsl', this.listCount)];
    this.pairs = kernel('forces/cluster-pairs.wgsl', this.listCount, 'pairs');
    // A cluster reaches about as far as a sphere that is wider by half the cluster.
    const reach = cutoff + SKIN + clusterWidth / 2;
    this.grow((UNEVENNESS * Math.min(atomCount, (4 / 3) * Math.PI * reach ** 3 * density)) / LANES);
  }

  evaluate(): void {
    if (this.untilSort === 0) this.gpu.run(...this.sort);
    this.untilSort = (this.untilSort || SORT_INTERVAL) - 1;
    this.gpu.run(...this.update, this.pairs);
  }

  invalidate(): void {
    this.gpu.write('listState', { sortIsDue: 1 });
    this.untilSort = 0;
  }

  grow(neededCapacity: number): void {
    const bytesPerEntry = WORD_BYTES * this.listCount;
    const largest = Math.floor(this.gpu.device.limits.maxStorageBufferBindingSize / bytesPerEntry);
    const capacity = Math.max(neededCapacity, Math.min(HEADROOM * neededCapacity, largest));
    this.gpu.allocate('entries', bytesPerEntry * Math.ceil(capacity));
    this.invalidate();
  }
}
