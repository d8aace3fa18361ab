import type { ReactElement } from 'react';
import { hashOf, type Route } from '../workspace/route.ts';
import './gallery.css';

interface Card {
  readonly route: Route;
  readonly title: string;
  readonly text: string;
  readonly footnote?: string;
}

interface Props {
  readonly title: string;
  readonly introduction: string;
  readonly cards: readonly Card[];
}

/** A page of things to open. */
export function Gallery({ title, introduction, cards }: Props): ReactElement {
  return (
    <div className="gallery stack">
      <h1>{title}</h1>
      <p className="lead">{introduction}</p>
      <ul>
        {cards.map((card) => (
          <li key={hashOf(card.route)}>
            <a href={hashOf(card.route)}>
              <h2>{card.title}</h2>
              <p className="lead">{card.text}</p>
              {card.footnote && <p className="hint">{card.footnote}</p>}
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}
