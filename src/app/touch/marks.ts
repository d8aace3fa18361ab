/** What the tools draw over the molecules. Sizes are in CSS pixels. */
import { vectorAt } from '../../math/vector.ts';
import type { Lens, Spot } from '../view/lens.ts';
import type { MoleculeScene } from '../view/molecule-scene.ts';
import { themeColor } from '../workspace/theme.ts';

type Context = CanvasRenderingContext2D;

const FONT = '550 12px Inter, system-ui, sans-serif';
const LABEL = { height: 20, padding: 6, lift: 18 };
const SPRING = { turns: 9, halfWidth: 5, straightShare: 0.12 };

/** A line through some spots, with a pale edge that parts it from whatever lies behind. */
export function drawLine(context: Context, spots: readonly Spot[], dashes: number[] = []): void {
  context.beginPath();
  for (const { x, y } of spots) context.lineTo(x, y);
  context.setLineDash(dashes);
  stroke(context);
  context.setLineDash([]);
}

/** Returns the top of the ring. */
export function drawRing(context: Context, lens: Lens, { arrangement, drawnRadii }: MoleculeScene, atom: number): Spot {
  const { x, y, scale } = lens.project(vectorAt(arrangement.positions, atom));
  const radius = Math.max(5, scale * drawnRadii[atom] + 2);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  stroke(context);
  return { x, y: y - radius };
}

/** Above a spot, and inside the view. */
export function drawLabel(context: Context, lens: Lens, spot: Spot, text: string): void {
  context.font = FONT;
  const width = context.measureText(text).width + 2 * LABEL.padding;
  const x = Math.max(width / 2, Math.min(lens.width - width / 2, spot.x));
  const y = Math.max(LABEL.height / 2, Math.min(lens.height - LABEL.height / 2, spot.y - LABEL.lift));
  context.beginPath();
  context.roundRect(x - width / 2, y - LABEL.height / 2, width, LABEL.height, LABEL.padding);
  Object.assign(context, { fillStyle: themeColor('--raised'), strokeStyle: themeColor('--line-strong'), lineWidth: 1 });
  context.fill();
  context.stroke();
  Object.assign(context, { fillStyle: themeColor('--text'), textAlign: 'center', textBaseline: 'middle' });
  context.fillText(text, x, y + 0.5);
}

export function drawSpring(context: Context, from: Spot, to: Spot): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const corners = 2 * SPRING.turns;
  const zigzag = Array.from({ length: corners + 1 }, (_, n) => {
    const along = SPRING.straightShare + ((1 - 2 * SPRING.straightShare) * n) / corners;
    const aside = n % corners === 0 ? 0 : ((n % 2 ? 1 : -1) * SPRING.halfWidth) / length;
    return { x: from.x + along * dx - aside * dy, y: from.y + along * dy + aside * dx };
  });
  drawLine(context, [from, ...zigzag, to]);
  context.beginPath();
  context.arc(to.x, to.y, 4.5, 0, 2 * Math.PI);
  context.fillStyle = themeColor('--mark');
  context.fill();
}

function stroke(context: Context): void {
  Object.assign(context, { lineJoin: 'round', lineCap: 'round', lineWidth: 4, strokeStyle: themeColor('--stage') });
  context.stroke();
  Object.assign(context, { lineWidth: 2, strokeStyle: themeColor('--mark') });
  context.stroke();
}
