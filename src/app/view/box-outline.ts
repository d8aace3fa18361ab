import { BufferAttribute, BufferGeometry, LineBasicMaterial, LineSegments } from 'three';
import type { Box } from '../../model/box.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

/** The edges of a periodic cell, centred on the origin. */
export class BoxOutline extends LineSegments<BufferGeometry, LineBasicMaterial> {
  constructor() {
    // A corner's three bits say which box vectors lead to it; an edge joins corners that differ in one.
    const edges = CORNERS.flatMap((corner) => [1, 2, 4].flatMap((bit) => (corner & bit ? [] : [corner, corner | bit])));
    const corners = CORNERS.flatMap((corner) => [1, 2, 4].map((bit) => (corner & bit ? 0.5 : -0.5)));
    super(
      new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(corners), 3)).setIndex(edges),
      new LineBasicMaterial(),
    );
    this.matrixAutoUpdate = false;
  }

  show(box: Box | null): void {
    this.visible = box !== null;
    if (!box) return;
    const [ax, , , bx, by, , cx, cy, cz] = box;
    this.matrix.set(ax, bx, cx, 0, 0, by, cy, 0, 0, 0, cz, 0, 0, 0, 0, 1);
    this.matrixWorldNeedsUpdate = true;
  }
}
