import { BufferAttribute, BufferGeometry, CatmullRomCurve3, MathUtils, Mesh, Vector3 } from 'three';
import type { Chain } from './anatomy.ts';
import { createMaterial, type SceneUniforms } from './materials.ts';
import { alongRamp, CHAIN_RAMP, writeColor } from './palette.ts';
import { assignFolds } from './secondary-structure.ts';
import surfaceFragment from './shaders/surface.fragment.glsl?raw';
import surfaceVertex from './shaders/surface.vertex.glsl?raw';

const RINGS_PER_RESIDUE = 8;
const SIDES = 12;
/** Half-axes (nm) of the cross-section. */
const TUBE_RADIUS = 0.036;
const RIBBON_HALF_WIDTH = 0.125;
/** How far a residue goes toward its new shape in one frame, which keeps a fraying helix from flickering. */
const EASING = 0.15;
const ANGLES = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * side) / SIDES);

const ringCountOf = ({ points }: Chain): number => (points.length - 1) * RINGS_PER_RESIDUE + 1;

/** All chains as one mesh: a smooth tube that widens to a ribbon in helices and strands. */
export class Cartoon {
  readonly mesh: Mesh;
  private readonly vertices: BufferAttribute;
  private readonly normals: BufferAttribute;
  private readonly tints: BufferAttribute;
  /** By chain and residue, from 0 to 1. */
  private readonly flatness: number[][];
  private readonly straightness: number[][];

  constructor(
    private readonly chains: readonly Chain[],
    shared: SceneUniforms,
  ) {
    const ringCount = chains.reduce((count, chain) => count + ringCountOf(chain), 0);
    this.vertices = new BufferAttribute(new Float32Array(3 * SIDES * ringCount), 3);
    this.normals = this.vertices.clone();
    this.tints = this.vertices.clone();
    this.flatness = chains.map(() => []);
    this.straightness = chains.map(() => []);
    const geometry = new BufferGeometry()
      .setAttribute('position', this.vertices)
      .setAttribute('normal', this.normals)
      .setAttribute('tint', this.tints)
      .setIndex(joinRings(chains));
    this.mesh = new Mesh(geometry, createMaterial([surfaceVertex, surfaceFragment], shared));
    this.mesh.frustumCulled = false;
  }

  update(positions: Float32Array): void {
    let ring = 0;
    this.chains.forEach((chain, index) => {
      this.easeShapes(index, positions);
      this.sweep(chain, guideCurves(chain, positions, this.straightness[index]), this.flatness[index], ring);
      ring += ringCountOf(chain);
    });
    this.vertices.needsUpdate = true;
    this.normals.needsUpdate = true;
  }

  /** Each residue in the colour for its central atom, or without one by its place from first to last. */
  paint(colorOf: (atom: number) => number | undefined): void {
    const tints = this.tints.array as Float32Array;
    let vertex = 0;
    for (const chain of this.chains) {
      for (let ring = 0; ring < ringCountOf(chain); ring++) {
        const { center } = chain.points[Math.round(ring / RINGS_PER_RESIDUE)];
        const color = colorOf(center) ?? alongRamp(CHAIN_RAMP, vertex / this.tints.count);
        for (let side = 0; side < SIDES; side++) writeColor(color, tints, 3 * vertex++);
      }
    }
    this.tints.needsUpdate = true;
  }

  private easeShapes(index: number, positions: Float32Array): void {
    const { protein, points } = this.chains[index];
    const centers = points.map(({ center }) => center);
    const ease = (values: number[], n: number, target: number): void => {
      values[n] = MathUtils.lerp(values[n] ?? target, target, EASING);
    };
    (protein ? assignFolds(positions, centers) : centers.map(() => 'helix')).forEach((fold, n) => {
      ease(this.flatness[index], n, Number(fold !== 'coil'));
      ease(this.straightness[index], n, Number(fold === 'strand'));
    });
  }

  /** Draws an ellipse around each point of the path. The two end rings shrink to close the tube. */
  private sweep(chain: Chain, { path, sideways }: Guides, flatness: readonly number[], firstRing: number): void {
    const [center, tangent, wide, thin, scratch] = Array.from({ length: 5 }, () => new Vector3());
    const last = ringCountOf(chain) - 1;
    for (let ring = 0; ring <= last; ring++) {
      path.getPoint(ring / last, center);
      path.getTangent(ring / last, tangent);
      thin.crossVectors(tangent, sideways.getPoint(ring / last, scratch)).normalize();
      wide.crossVectors(thin, tangent);
      const along = ring / RINGS_PER_RESIDUE;
      const blend = MathUtils.smoothstep(along % 1, 0, 1);
      const flat = MathUtils.lerp(flatness[Math.floor(along)], flatness[Math.ceil(along)], blend);
      const halfWidth = MathUtils.lerp(TUBE_RADIUS, RIBBON_HALF_WIDTH, flat);
      const size = ring === 0 || ring === last ? 0 : 1;
      ANGLES.forEach((angle, side) => {
        const [cos, sin, at] = [Math.cos(angle), Math.sin(angle), 3 * ((firstRing + ring) * SIDES + side)];
        scratch.copy(center).addScaledVector(wide, size * halfWidth * cos);
        scratch.addScaledVector(thin, size * TUBE_RADIUS * sin).toArray(this.vertices.array, at);
        scratch.copy(wide).multiplyScalar(TUBE_RADIUS * cos);
        scratch.addScaledVector(thin, halfWidth * sin).normalize();
        scratch.toArray(this.normals.array, at);
      });
    }
  }
}

interface Guides {
  readonly path: CatmullRomCurve3;
  /** The direction in which the ribbon is wide. */
  readonly sideways: CatmullRomCurve3;
}

/** The ribbon lies along the carbonyls (Carson and Bugg 1986). Strands have their pleats ironed out. */
function guideCurves({ points }: Chain, positions: Float32Array, straightness: readonly number[]): Guides {
  const at = (atom: number): Vector3 => new Vector3().fromArray(positions, 3 * atom);
  const centers = points.map(({ center }) => at(center));
  const path = centers.map((center, n) => {
    const between = (centers[n - 1] ?? center).clone().lerp(centers[n + 1] ?? center, 0.5);
    return center.clone().lerp(between, straightness[n] / 2);
  });
  const sideways = points.map(({ from, toward }, n) =>
    from === toward ? binormalAt(centers, n) : at(toward).sub(at(from)),
  );
  for (let n = 1; n < sideways.length; n++) if (sideways[n].dot(sideways[n - 1]) < 0) sideways[n].negate();
  return {
    path: new CatmullRomCurve3(path, false, 'catmullrom', 0.8),
    sideways: new CatmullRomCurve3(sideways, false, 'catmullrom'),
  };
}

/** Stands in for the carbonyl in a trace of alpha carbons alone. In a helix it points nearly along the axis. */
function binormalAt(centers: readonly Vector3[], n: number): Vector3 {
  const [before, here, after] = centers.slice(MathUtils.clamp(n - 1, 0, centers.length - 3));
  const binormal = here.clone().sub(before).cross(after.clone().sub(here));
  return binormal.lengthSq() > 0 ? binormal.normalize() : binormal.set(0, 0, 1);
}

/** Two triangles from each side of a ring to the next ring of its chain. */
function joinRings(chains: readonly Chain[]): number[] {
  const triangles: number[] = [];
  let firstRing = 0;
  for (const chain of chains) {
    for (let ring = firstRing; ring < firstRing + ringCountOf(chain) - 1; ring++) {
      for (let side = 0; side < SIDES; side++) {
        const [here, beside] = [ring * SIDES + side, ring * SIDES + ((side + 1) % SIDES)];
        triangles.push(here, beside, here + SIDES, beside, beside + SIDES, here + SIDES);
      }
    }
    firstRing += ringCountOf(chain);
  }
  return triangles;
}
