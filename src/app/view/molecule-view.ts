import { LinearSRGBColorSpace, PerspectiveCamera, WebGLRenderer } from 'three';
import type { Frame } from '../../model/state.ts';
import type { CameraStore } from '../workspace/camera-pose.ts';
import { FIELD_OF_VIEW_DEGREES, placeCamera } from './camera.ts';
import { attachCameraGestures } from './camera-gestures.ts';
import { Lens } from './lens.ts';
import type { MoleculeScene, Paint, SceneStyle } from './molecule-scene.ts';
import { Overlay, type Painter } from './overlay.ts';

/** Drawing without a graphics card takes the processor from the simulation, so it is done less often. */
const SOFTWARE_FRAME_MS = 100;
const PICTURE_PIXELS = 2000;

/** Draws a frame, or the one on show, and returns a canvas that holds it until the next call. */
export type Shoot = (frame?: Frame) => HTMLCanvasElement;

/** A canvas in `container` that shows a scene, and draws only when something has changed. */
export class MoleculeView {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW_DEGREES);
  private readonly lifetime = new AbortController();
  private readonly leastFrameMs = isSoftware(this.renderer) ? SOFTWARE_FRAME_MS : 0;
  private readonly retired: MoleculeScene[] = [];
  private readonly overlay: Overlay;
  private molecules: MoleculeScene | undefined;
  private latest: Parameters<MoleculeScene['setFrame']> | undefined;
  private showsLatest = true;
  private filming = false;
  private drawRequest: number | undefined;
  private drawnAt = Number.NEGATIVE_INFINITY;

  /** Throws if the browser has no WebGL2. */
  constructor(
    readonly container: HTMLElement,
    private readonly pose: CameraStore,
  ) {
    const { signal } = this.lifetime;
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    container.append(this.renderer.domElement);
    this.overlay = new Overlay(container);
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

  get scene(): MoleculeScene | undefined {
    return this.molecules;
  }

  /** As of the last draw. */
  get lens(): Lens {
    return new Lens(this.camera, this.container.clientWidth, this.container.clientHeight);
  }

  /** Takes the scene over. The one before is freed after a draw, so that its compiled shaders are used again. */
  setScene(molecules: MoleculeScene): void {
    if (this.molecules) this.retired.push(this.molecules);
    this.molecules = molecules;
    this.latest = undefined;
    this.invalidate();
  }

  setFrame(frame: Frame, values?: Float32Array): void {
    this.latest = [frame, values];
    this.showsLatest = false;
    this.invalidate();
  }

  setStyle(style: SceneStyle): void {
    this.molecules?.setStyle(style);
    this.invalidate();
  }

  setPaint(paint: Paint): void {
    this.molecules?.setPaint(paint);
    this.invalidate();
  }

  /** Returns the function that takes the painter away again. */
  addPainter(painter: Painter): () => void {
    const remove = this.overlay.add(painter);
    this.invalidate();
    return () => {
      remove();
      this.invalidate();
    };
  }

  /** The view as a PNG, at a size fit for print. */
  async picture(): Promise<Blob> {
    const blob = await this.film(
      PICTURE_PIXELS,
      (shoot) => new Promise<Blob | null>((resolve) => shoot().toBlob(resolve)),
    );
    if (!blob) throw new Error('the browser could not make the picture.');
    return blob;
  }

  /** Lends the view to `use`, with `pixels` on its longer side. Both sides are even, as video encoders want. */
  async film<Result>(pixels: number, use: (shoot: Shoot) => Promise<Result>): Promise<Result> {
    const { lens, renderer } = this;
    const [width, height] = [lens.width, lens.height].map(
      (side) => 2 * Math.round((side * pixels) / Math.max(lens.width, lens.height) / 2),
    );
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.filming = true;
    renderer.setDrawingBufferSize(width, height, 1);
    try {
      return await use((frame) => {
        if (frame) this.molecules?.setFrame(frame);
        this.showsLatest ||= frame !== undefined;
        this.draw();
        context.drawImage(renderer.domElement, 0, 0);
        if (this.molecules) this.overlay.paintOn(context, lens, this.molecules);
        return canvas;
      });
    } finally {
      this.filming = false;
      this.showsLatest = false;
      if (!this.lifetime.signal.aborted) this.fitContainer();
    }
  }

  dispose(): void {
    this.lifetime.abort();
    if (this.drawRequest !== undefined) cancelAnimationFrame(this.drawRequest);
    for (const scene of [...this.retired, this.molecules]) scene?.dispose();
    this.overlay.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }

  private fitContainer(): void {
    const { clientWidth, clientHeight } = this.container;
    if (clientWidth === 0 || clientHeight === 0 || this.filming) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.camera.aspect = clientWidth / clientHeight;
    this.draw();
  }

  /** Asks for a draw. */
  invalidate(): void {
    if (this.lifetime.signal.aborted) return;
    this.drawRequest ??= requestAnimationFrame(() => {
      this.drawRequest = undefined;
      if (performance.now() - this.drawnAt < this.leastFrameMs) this.invalidate();
      else if (this.container.clientWidth > 0 && !this.filming) this.draw();
    });
  }

  private draw(): void {
    const { molecules, camera } = this;
    if (!molecules) return;
    if (this.latest && !this.showsLatest) molecules.setFrame(...this.latest);
    this.showsLatest = true;
    molecules.setViewingDistance(placeCamera(camera, this.pose.getState(), molecules.staging));
    this.renderer.render(molecules.scene, camera);
    this.overlay.draw(this.lens, molecules, this.renderer.domElement);
    for (const scene of this.retired.splice(0)) scene.dispose();
    this.drawnAt = performance.now();
  }
}

function isSoftware(renderer: WebGLRenderer): boolean {
  const gl = renderer.getContext();
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(name);
}
