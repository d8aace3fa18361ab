import { springForce } from '../../forces/spring.ts';
import { add, norm, vectorAt } from '../../math/vector.ts';
import type { Run } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import type { MoleculeView } from '../view/molecule-view.ts';
import type { Grip } from './atom-gestures.ts';
import { drawLabel, drawRing, drawSpring } from './marks.ts';
import { nameOfAtom } from './measurement.ts';
import type { TouchStore } from './touch-store.ts';

/** One kJ/mol/nm, acting on one molecule. */
const PICONEWTONS = 1.66054;

export interface Hand {
  readonly view: MoleculeView;
  /** The run in that view. */
  readonly run: Run;
  /** The run whose clock it keeps to: itself, unless it is the second of a comparison. */
  readonly lead: Run;
  readonly touch: TouchStore;
}

/** Ties a spring to an atom. Its far end moves in the plane of the screen, and a paused run plays meanwhile. */
export function grabAtom({ view, run, lead, touch }: Hand, atom: number): Grip | undefined {
  const name = nameOfAtom(run.facts.topology, atom);
  const { arrangement } = view.scene ?? {};
  if (!arrangement || !run.facts.simulation?.loaded.system.masses[atom]) {
    touch.setState({ announcement: `${name} has no mass, so it cannot be pulled.` });
    return undefined;
  }
  const { cursor, recordedFrames } = lead.feed.getState();
  if (cursor !== undefined) {
    // The past cannot be changed, and in the present the atom is somewhere else.
    lead.seek(recordedFrames);
    return undefined;
  }
  const wasPaused = !lead.status.getState().playing;
  const [start, offset] = [vectorAt(arrangement.positions, atom), arrangement.offsetAt(atom)];
  const { strength } = touch.getState();
  let end = start;
  const stopPainting = view.addPainter((context, lens, scene) => {
    const { positions } = scene.arrangement;
    const force = PICONEWTONS * norm(springForce({ atom, target: end, strength }, positions));
    drawSpring(context, lens.project(vectorAt(positions, atom)), lens.project(end));
    drawRing(context, lens, scene, atom);
    drawLabel(context, lens, lens.project(end), `${formatNumber(Math.round(force))} pN`);
  });
  arrangement.hold(atom);
  run.pull({ atom, target: add(end, offset), strength });
  if (wasPaused) lead.play();
  touch.setState({ announcement: `Holding ${name}. Arrow keys pull it, and Enter lets go.` });
  return {
    move(spot) {
      end = view.lens.pointAt(spot, start) ?? end;
      run.pull({ atom, target: add(end, offset), strength });
      view.invalidate();
    },
    release() {
      stopPainting();
      arrangement.letGo();
      run.pull(undefined);
      if (wasPaused) lead.pause();
      touch.setState({ announcement: `Let go of ${name}.` });
    },
  };
}
