import type { PropsWithChildren, ReactElement } from 'react';
import { hashOf, type Route } from '../workspace/route.ts';
import { Thumbnail } from './thumbnail.tsx';
import './gallery.css';

export interface Card {
  readonly route: Route;
  readonly thumbnail: string;
  readonly title: string;
  readonly text: string;
  readonly footnote?: string;
}

interface Heading {
  readonly title: string;
  readonly introduction: string;
}

/** A page of things to open. */
export function Gallery({ title, introduction, children }: PropsWithChildren<Heading>): ReactElement {
  return (
    <div className="gallery stack">
      <header className="stack">
        <h1>{title}</h1>
        <p className="lead">{introduction}</p>
      </header>
      {children}
    </div>
  );
}

export function Shelf({ title, introduction, cards }: Heading & { readonly cards: readonly Card[] }): ReactElement {
  return (
    <section className="shelf">
      <h2>{title}</h2>
      <p className="lead">{introduction}</p>
      <ul>
        {cards.map((card) => (
          <li key={card.thumbnail}>
            <a href={hashOf(card.route)}>
              <Thumbnail name={card.thumbnail} />
              <div className="caption">
                <h3>{card.title}</h3>
                <p className="lead">{card.text}</p>
                {card.footnote && <p className="hint">{card.footnote}</p>}
              </div>
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}
