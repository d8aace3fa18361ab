import { Atom } from 'lucide-react';
import type { ReactElement } from 'react';
import { useTheme } from '../workspace/theme.ts';

const ADDRESSES = import.meta.glob<string>('./thumbnails/*.webp', {
  eager: true,
  query: '?no-inline',
  import: 'default',
});

/** A picture from tools/make-pictures.ts, in the current theme. A new entry has a symbol until that is run. */
export function Thumbnail({ name }: { readonly name: string }): ReactElement {
  const address = ADDRESSES[`./thumbnails/${name}-${useTheme()}.webp`];
  return (
    <div className="thumbnail">
      {address ? <img loading="lazy" src={address} alt="" /> : <Atom size={40} strokeWidth={1} aria-hidden />}
    </div>
  );
}
