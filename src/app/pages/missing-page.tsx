import type { ReactElement } from 'react';
import { HOME, hashOf } from '../workspace/route.ts';
import { Gallery } from './gallery.tsx';

export function MissingPage(): ReactElement {
  return (
    <Gallery title="No such page" introduction="The link may have been cut short, or made by a newer Holonome.">
      <a className="button primary" href={hashOf(HOME)}>
        Go to the laboratory
      </a>
    </Gallery>
  );
}
