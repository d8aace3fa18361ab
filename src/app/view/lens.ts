import { type PerspectiveCamera, Plane, Raycaster, Vector2, Vector3 } from 'three';
import { type Vector, vectorAt } from '../../math/vector.ts';

/** In CSS pixels from the top left corner of a view. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Projection extends Spot {
  /** Pixels to a nanometre there: the nearer, the more. */
  readonly scale: number;
}

/** Between the points of a scene and the pixels of its view. */
export class Lens {
  private readonly point = new Vector3();

  constructor(
    private readonly camera: PerspectiveCamera,
    readonly width: number,
    readonly height: number,
  ) {}

  project(point: Vector): Projection {
    const { camera, width, height } = this;
    const { x, y, z } = this.point.set(...point).applyMatrix4(camera.matrixWorldInverse);
    const scale = (height * camera.projectionMatrix.elements[5]) / (-2 * z);
    return { x: width / 2 + scale * x, y: height / 2 - scale * y, scale };
  }

  /** The point under a spot, in the plane through `through`. Unless given a normal, the plane faces the viewer. */
  pointAt({ x, y }: Spot, through: Vector, normal?: Vector): Vector | undefined {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / this.width - 1, 1 - (2 * y) / this.height), this.camera);
    const facing = normal ? new Vector3(...normal) : this.camera.getWorldDirection(new Vector3());
    const plane = new Plane().setFromNormalAndCoplanarPoint(facing, new Vector3(...through));
    return caster.ray.intersectPlane(plane, new Vector3())?.toArray();
  }

  /** The foremost sphere at a spot, or else the nearest within `slack` pixels. Those of radius zero are left out. */
  pick(spot: Spot, positions: Float32Array, radii: Float32Array, slack: number): number | undefined {
    let best = { atom: -1, miss: slack, scale: 0 };
    for (let atom = 0; atom < radii.length; atom++) {
      if (radii[atom] === 0) continue;
      const { x, y, scale } = this.project(vectorAt(positions, atom));
      const miss = Math.max(0, Math.sqrt((x - spot.x) ** 2 + (y - spot.y) ** 2) - scale * radii[atom]);
      if (scale > 0 && (miss < best.miss || (miss === best.miss && scale > best.scale))) best = { atom, miss, scale };
    }
    return best.atom < 0 ? undefined : best.atom;
  }
}
