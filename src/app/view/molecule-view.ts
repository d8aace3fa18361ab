import { LinearSRGBColorSpace, PerspectiveCamera, WebGLRenderer } from 'three';
import type { Frame } from '../../model/state.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { FIELD_OF_VIEW_DEGREES, placeCamera } from './camera.ts';
import { attachCameraGestures } from './camera-gestures.ts';
import type { MoleculeScene, SceneStyle } from './molecule-scene.ts';

/** Drawing without a graphics card takes the processor from the simulation, so it is done less often. */
const SOFTWARE_FRAME_MS = 100;
const PICTURE_PIXELS = 2000;

/** A canvas in `container` that shows a scene, and draws only when something has changed. */
export class MoleculeView {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW_DEGREES);
  private readonly lifetime = new AbortController();
  private readonly leastFrameMs = isSoftware(this.renderer) ? SOFTWARE_FRAME_MS : 0;
  private readonly retired: MoleculeScene[] = [];
  private molecules: MoleculeScene | undefined;
  private unshownFrame: Frame | undefined;
  private drawRequest: number | undefined;
  private drawnAt = Number.NEGATIVE_INFINITY;

  /** Throws if the browser has no WebGL2. */
  constructor(
    private readonly container: HTMLElement,
    private readonly pose: CameraStore,
  ) {
    const { signal } = this.lifetime;
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    container.append(this.renderer.domElement);
    attachCameraGestures(container, pose, signal);
    this.renderer.domElement.addEventListener('webglcontextrestored', () => this.invalidate(), { signal });
    const resizing = new ResizeObserver(() => this.fitContainer());
    resizing.observe(container);
    const unsubscribe = pose.subscribe(() => this.invalidate());
    signal.addEventListener('abort', () => {
      resizing.disconnect();
      unsubscribe();
    });
  }

  /** Takes the scene over. The one before is freed after a draw, so that its compiled shaders are used again. */
  setScene(molecules: MoleculeScene): void {
    if (this.molecules) this.retired.push(this.molecules);
    this.molecules = molecules;
    this.unshownFrame = undefined;
    this.invalidate();
  }

  setFrame(frame: Frame): void {
    this.unshownFrame = frame;
    this.invalidate();
  }

  setStyle(style: SceneStyle): void {
    this.molecules?.setStyle(style);
    this.invalidate();
  }

  /** The view as a PNG, at a size fit for print. */
  async picture(): Promise<Blob> {
    const { width, height } = this.renderer.domElement;
    this.renderer.setPixelRatio((this.renderer.getPixelRatio() * PICTURE_PIXELS) / Math.max(width, height));
    this.draw();
    const encoded = new Promise<Blob | null>((resolve) => this.renderer.domElement.toBlob(resolve));
    this.fitContainer();
    const blob = await encoded;
    if (!blob) throw new Error('the browser could not make the picture.');
    return blob;
  }

  dispose(): void {
    this.lifetime.abort();
    if (this.drawRequest !== undefined) cancelAnimationFrame(this.drawRequest);
    for (const scene of [...this.retired, this.molecules]) scene?.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }

  private fitContainer(): void {
    const { clientWidth, clientHeight } = this.container;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.camera.aspect = clientWidth / clientHeight;
    this.draw();
  }

  private invalidate(): void {
    this.drawRequest ??= requestAnimationFrame(() => {
      this.drawRequest = undefined;
      if (performance.now() - this.drawnAt < this.leastFrameMs) this.invalidate();
      else if (this.container.clientWidth > 0) this.draw();
    });
  }

  private draw(): void {
    const { molecules, camera } = this;
    if (!molecules) return;
    if (this.unshownFrame) molecules.setFrame(this.unshownFrame);
    this.unshownFrame = undefined;
    molecules.setViewingDistance(placeCamera(camera, this.pose.getState(), molecules.radius));
    this.renderer.render(molecules.scene, camera);
    for (const scene of this.retired.splice(0)) scene.dispose();
    this.drawnAt = performance.now();
  }
}

function isSoftware(renderer: WebGLRenderer): boolean {
  const gl = renderer.getContext();
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(name);
}
