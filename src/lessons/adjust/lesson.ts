import type { ConstraintMethodName } from '../../constraints/parameters.ts';
import { presetExperiment } from '../../experiment/experiment.ts';
import type { Lesson, LessonExperiment } from '../lesson.ts';
import { agreement, convergence } from './studies.ts';
import text from './text.md?raw';

const waterHeldBy = (title: string, constraintMethod: ConstraintMethodName): LessonExperiment => ({
  title,
  experiment: presetExperiment('water', { constraintMethod, constraintTolerance: 1e-10, timestep: 4 }),
  controls: ['constraintMethod', 'constraintTolerance', 'timestep', 'temperature'],
  plots: ['constraintIterations', 'constraintError', 'conservedEnergy'],
});

export const lesson: Lesson = {
  prediction: {
    question: 'One solver asks that r² = d², another that r = d. The answer is the same. Is the effort?',
    options: ['Yes, the same', 'r² = d² takes fewer iterations', 'r = d takes fewer iterations'],
    answer: 2,
    explanation:
      'Both solvers follow a tangent, and a length is nearly a straight function of the pull where its square ' +
      'is a parabola. Compare the iterations of methods I and IIb.',
  },
  text,
  experiments: [
    waterHeldBy('Method I: squared lengths', 'matrix'),
    waterHeldBy('Method IIb: lengths, one matrix', 'adjust-2b'),
    waterHeldBy('Method IIa: lengths, a new matrix each time', 'adjust-2a'),
  ],
  studies: [agreement, ...convergence],
};
