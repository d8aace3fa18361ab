import { createStore, type StoreApi } from 'zustand';

/** Where the viewer stands, free of the system's size. Views that share one store move together. */
export interface CameraPose {
  /** A quaternion. */
  readonly orientation: readonly [number, number, number, number];
  /** 1 fits the system into the view. */
  readonly zoom: number;
  /** Of the point looked at, rightward and upward, in radii of the system. */
  readonly pan: readonly [number, number];
}

export type CameraStore = StoreApi<CameraPose>;

/** From a little above and to the right. */
export const USUAL_POSE: CameraPose = { orientation: [-0.1448, 0.2446, 0.037, 0.958], zoom: 1, pan: [0, 0] };

export function createCameraStore(): CameraStore {
  return createStore<CameraPose>(() => USUAL_POSE);
}
