import { Check, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Prediction } from '../../lessons/lesson.ts';

export function PredictionCard({ question, options, answer, explanation }: Prediction): ReactElement {
  const [chosen, setChosen] = useState<number>();
  return (
    <section className="prediction stack">
      <h2 className="eyebrow">Predict first</h2>
      <p>{question}</p>
      {options.map((option, index) => (
        <button
          key={option}
          type="button"
          className="button"
          aria-pressed={index === chosen}
          onClick={() => setChosen(index)}
        >
          {chosen !== undefined && index === answer && <Check size={15} role="img" aria-label="Right:" />}
          {index === chosen && index !== answer && <X size={15} role="img" aria-label="Wrong:" />}
          {option}
        </button>
      ))}
      <div role="status">
        {chosen !== undefined && (
          <p>
            <strong>{chosen === answer ? 'Yes.' : 'Not quite.'}</strong> {explanation}
          </p>
        )}
      </div>
    </section>
  );
}
