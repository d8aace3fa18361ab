import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { LESSONS } from '../../lessons/catalog.ts';
import { hashOf } from '../workspace/route.ts';
import './course-links.css';

/** To the lessons before and after the one at `index`. */
export function CourseLinks({ index }: { readonly index: number }): ReactElement {
  const [previous, next] = [LESSONS[index - 1], LESSONS[index + 1]];
  return (
    <nav className="course-links" aria-label="Course">
      {previous && (
        <a href={hashOf({ kind: 'lesson', id: previous.id, step: 0 })} rel="prev">
          <span className="hint row">
            <ArrowLeft size={13} aria-hidden /> Previous
          </span>
          {previous.title}
        </a>
      )}
      <a href={hashOf(next ? { kind: 'lesson', id: next.id, step: 0 } : { kind: 'page', name: 'systems' })} rel="next">
        <span className="hint row">
          Next <ArrowRight size={13} aria-hidden />
        </span>
        {next?.title ?? 'Experiments of your own'}
      </a>
    </nav>
  );
}
