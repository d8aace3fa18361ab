import { Euler, MathUtils, type PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { type CameraPose, type CameraStore, USUAL_POSE } from '../workspace/camera-pose.ts';
import type { Staging } from './staging.ts';

export const FIELD_OF_VIEW_DEGREES = 22;
const ZOOM_RANGE = [0.1, 40] as const;
/** Makes the usual pose look straight down on the xy plane. */
const FACE_ON = new Quaternion(...USUAL_POSE.orientation).normalize().invert();

/** Turns the system as if its near side were dragged rightward and downward, in radians. */
export function turn(store: CameraStore, right: number, down: number): void {
  const rotation = new Quaternion().setFromEuler(new Euler(-down, -right, 0));
  store.setState(({ orientation }) => ({
    orientation: new Quaternion(...orientation).multiply(rotation).normalize().toArray(),
  }));
}

export function zoomBy(store: CameraStore, factor: number): void {
  store.setState(({ zoom }) => ({ zoom: MathUtils.clamp(zoom * factor, ...ZOOM_RANGE) }));
}

/** Slides the system rightward and downward, in halves of the view. */
export function panBy(store: CameraStore, right: number, down: number): void {
  store.setState(({ pan: [x, y], zoom }) => ({ pan: [x - right / zoom, y + down / zoom] }));
}

export function resetCamera(store: CameraStore): void {
  store.setState(store.getInitialState());
}

/** Frames the staging's sphere about the origin, and returns the distance to it. Zooming narrows the lens. */
export function placeCamera(
  camera: PerspectiveCamera,
  { orientation, zoom, pan }: CameraPose,
  { radius, flat }: Staging,
): number {
  const distance = radius / Math.sin(MathUtils.degToRad(FIELD_OF_VIEW_DEGREES / 2));
  camera.quaternion.set(...orientation).normalize();
  if (flat) camera.quaternion.premultiply(FACE_ON);
  camera.position.copy(new Vector3(pan[0] * radius, pan[1] * radius, distance).applyQuaternion(camera.quaternion));
  camera.zoom = zoom * Math.min(1, camera.aspect);
  camera.near = distance / 20;
  camera.far = distance * 4;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
  return distance;
}
