import type { ReactElement } from 'react';
import { HOME } from '../workspace/route.ts';
import { Gallery } from './gallery.tsx';

export function MissingPage(): ReactElement {
  return (
    <Gallery
      title="No such page"
      introduction="The link may have been cut short, or made by a newer Holonome."
      cards={[{ route: HOME, title: 'Go to the laboratory', text: 'It opens on a running system.' }]}
    />
  );
}
