import { CELLS, solveCavity } from '../../dynamics/flow/cavity.ts';
import { CavityField } from '../../dynamics/flow/flow-field.ts';
import { CORRECTORS } from '../../dynamics/flow/flow-simulation.ts';
import { CAVITY_WIDTH } from '../../dynamics/flow/parameters.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { mean } from '../../math/statistics.ts';
import { norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { InstabilityError } from '../../model/errors.ts';
import { packTerms } from '../../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { withRun } from '../with-run.ts';

/** Of the vortex, which turns by 0.01 rad in a step. */
const STEPS_PER_TURN = 628;
const TURN_PER_STEP = 0.01;
/** About what the rods are stretched by before correction, in the paper's Figures 7 and 9. */
const STRETCH = 1.01;
/** Rod lengths. */
const NEGLIGIBLE = 0.1;

/** The beads after each step. */
async function pathOf(
  preset: string,
  settings: Partial<Settings>,
  steps: number,
  context: StudyContext,
): Promise<Vector[][]> {
  return withRun(await buildPreset(preset), settings, context, (simulation) =>
    watch(simulation, { steps, interval: 1 }, context, async () => {
      const { positions } = (await simulation.snapshot()).state;
      return Array.from({ length: positions.length / 3 }, (_, bead) => vectorAt(positions, bead));
    }),
  );
}

export const cavity = defineStudy({
  claims: {
    backflow: {
      statement: "Fastest backflow on the cavity's vertical centre line at a Reynolds number of 100 (lid speeds)",
      paper: '-0.21, the usual benchmark',
      expect: { near: -0.21, within: 0.03 * 0.21 },
    },
  },
  async measure() {
    const field = new CavityField(solveCavity(100));
    const velocity = new Float64Array(2);
    let backflow = 0;
    for (let y = 0; y < 1; y += 0.001) {
      field.velocityAt(0.5, y, velocity);
      backflow = Math.min(backflow, velocity[0]);
    }
    return { backflow };
  },
});

export const dumbbell = defineStudy({
  claims: {
    circles: {
      statement:
        "Dumbbell: largest departure in a turn from circles of 2/3 and 1/3 of the rod about the vortex's axis (%)",
      paper: 'two concentric circles',
      expect: { below: 1 },
    },
    drift: {
      statement: "Dumbbell: a bead's distance from its exact place after one turn (% of its circle's radius)",
      paper: 'about 1',
      expect: { below: 1 },
    },
  },
  async measure(context) {
    const axis: Vector = [CAVITY_WIDTH / 2, CAVITY_WIDTH / 2, 0];
    const path = (await pathOf('dumbbell', {}, STEPS_PER_TURN, context)).map((beads) =>
      beads.map((position) => subtract(position, axis)),
    );
    const rodLength = norm(subtract(path[0][0], path[0][1]));
    // Signed heights above the axis at the start.
    const arms = [(2 / 3) * rodLength, (-1 / 3) * rodLength];
    const angle = STEPS_PER_TURN * TURN_PER_STEP;
    const departures = path.flatMap((beads) => arms.map((arm, bead) => norm(beads[bead]) / Math.abs(arm) - 1));
    const misses = arms.map((arm, bead) => {
      const exact: Vector = [arm * Math.sin(angle), arm * Math.cos(angle), 0];
      return norm(subtract(path[STEPS_PER_TURN - 1][bead], exact)) / Math.abs(arm);
    });
    return { circles: 100 * Math.max(...departures.map(Math.abs)), drift: 100 * Math.max(...misses) };
  },
});

/** False if `attempt` becomes unstable. */
async function holds(attempt: () => unknown): Promise<boolean> {
  try {
    await attempt();
    return true;
  } catch (error) {
    if (error instanceof InstabilityError) return false;
    throw error;
  }
}

/** In whole degrees, up to which a straight trimer is mended, whether its rods turn together or fold. */
async function largestTurn(corrector: Settings['corrector']): Promise<number> {
  const distances = packTerms([0, 1].map((rod) => ({ atoms: [rod, rod + 1], parameters: [1] })));
  const limits = { tolerance: 1e-6, maxIterations: 1000, timestep: 1 };
  const solver = new CORRECTORS[corrector]({ distances, inverseMasses: Float64Array.of(1, 1, 1) }, limits);
  const straight = Float64Array.of(-1, 0, 0, 0, 0, 0, 1, 0, 0);
  for (let turn = 1; turn <= 180; turn++) {
    const [x, y] = [Math.cos, Math.sin].map((part) => STRETCH * part(turn * RADIANS_PER_DEGREE));
    for (const side of [-1, 1]) {
      const moved = Float64Array.of(-x, side * y, 0, 0, 0, 0, x, y, 0);
      if (!(await holds(() => solver.projectPositions(straight, moved)))) return turn - 1;
    }
  }
  return 180;
}

/** How many of `steps` the paper's strand completes. */
async function stepsSurvived(settings: Partial<Settings>, steps: number, context: StudyContext): Promise<number> {
  return withRun(await buildPreset('ssdna'), settings, context, async (simulation) => {
    await holds(() => simulation.advance(steps));
    return simulation.step;
  });
}

export const shortSteps = defineStudy({
  claims: {
    before: {
      statement: "ssDNA at step 0.01, until it meets the lid: largest distance of SHAKE's beads from FALCO's (rods)",
      paper: 'negligible',
      expect: { below: NEGLIGIBLE },
    },
    after: {
      statement: 'The same afterwards, up to step 1,200 (rods)',
      paper: 'it grows after the first collision with a wall',
      expect: { above: NEGLIGIBLE },
    },
  },
  async measure(context) {
    const shake = await pathOf('ssdna', { corrector: 'shake' }, 1200, context);
    const falco = await pathOf('ssdna', { corrector: 'falco' }, 1200, context);
    const rodLength = norm(subtract(falco[0][0], falco[0][1]));
    const gaps = shake.map((beads, step) => mean(beads.map((at, bead) => norm(subtract(at, falco[step][bead])))));
    const meeting = falco.findIndex((beads) => beads.some(([, y]) => y > CAVITY_WIDTH * (1 - 1 / CELLS)));
    return {
      before: Math.max(...gaps.slice(0, meeting)) / rodLength,
      after: Math.max(...gaps.slice(meeting)) / rodLength,
    };
  },
});

export const longSteps = defineStudy({
  claims: {
    shake: {
      statement: 'ssDNA at step 0.05: steps that SHAKE completes before it fails',
      paper: 145,
      expect: { near: 145, within: 15 },
    },
    falco: {
      statement: 'Steps that FALCO completes, of 2,000',
      paper: 'all',
      expect: { above: 2000 },
    },
    reach: {
      statement: 'How much further the rods of a trimer may turn in one step with FALCO than with SHAKE (degrees)',
      paper: '16.3 against 2.83',
      expect: { above: 16.3 - 2.83 },
    },
  },
  measure: async (context) => ({
    shake: await stepsSurvived({ corrector: 'shake', timestep: 50 }, 2000, context),
    falco: await stepsSurvived({ corrector: 'falco', timestep: 50 }, 2000, context),
    reach: (await largestTurn('falco')) - (await largestTurn('shake')),
  }),
});
