import { EXAMPLES } from '../../equilibria/examples.ts';
import type { Lesson } from '../lesson.ts';
import { workedExamples } from './paper-examples.ts';
import { convergence, recovery } from './studies.ts';
import text from './text.md?raw';

export const lesson: Lesson = {
  prediction: {
    question:
      'The solubility product of iron sulfide is 5.1 × 10⁻¹⁸, whose square root is 2 × 10⁻⁹. ' +
      'How much of it dissolves in pure water?',
    options: ['2 × 10⁻⁹ M', 'About twice that', 'Thousands of times more'],
    answer: 2,
    explanation:
      'Water turns nearly all the S²⁻ into HS⁻ and the Fe²⁺ into FeOH⁺, so more must dissolve. ' +
      'Add the iron species in the table: 7 × 10⁻⁶ M.',
  },
  text,
  experiments: [],
  reactions: [EXAMPLES['iron-sulfide'], EXAMPLES['cobalt-glutamate'], EXAMPLES['picric-acid'], EXAMPLES.glycine],
  studies: [workedExamples, convergence, recovery],
};
