import type { Lens } from './lens.ts';
import type { MoleculeScene } from './molecule-scene.ts';

/** Draws over the molecules, in CSS pixels, each time that they are drawn. */
export type Painter = (context: CanvasRenderingContext2D, lens: Lens, scene: MoleculeScene) => void;

/** A flat canvas over a view, for labels and the like. It is in the page only while something paints on it. */
export class Overlay {
  private readonly canvas = document.createElement('canvas');
  private readonly painters = new Set<Painter>();

  constructor(private readonly container: HTMLElement) {}

  /** Returns the function that takes the painter away again. */
  add(painter: Painter): () => void {
    this.painters.add(painter);
    if (!this.canvas.isConnected) this.container.append(this.canvas);
    return () => {
      this.painters.delete(painter);
      if (this.painters.size === 0) this.canvas.remove();
    };
  }

  draw(lens: Lens, scene: MoleculeScene, { width, height }: HTMLCanvasElement): void {
    const { canvas } = this;
    const context = this.painters.size > 0 && canvas.getContext('2d');
    if (!context) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    this.paintOn(context, lens, scene);
  }

  /** Onto any canvas that has the view's proportions. */
  paintOn(context: CanvasRenderingContext2D, lens: Lens, scene: MoleculeScene): void {
    for (const painter of this.painters) {
      context.save();
      context.scale(context.canvas.width / lens.width, context.canvas.height / lens.height);
      painter(context, lens, scene);
      context.restore();
    }
  }

  dispose(): void {
    this.canvas.remove();
  }
}
