import { useCallback, useEffect, useState } from 'react';
import {
  type CheckedChoices,
  type Choices,
  choicesFromHash,
  hashOfChoices,
  PAGE_ADDRESS,
  withChanges,
} from './choices.ts';

/** Browsers limit how often the address may be rewritten. */
const ADDRESS_DELAY_MS = 300;

export type ChangeChoices = (changes: Partial<Record<keyof Choices, unknown>>) => void;

/** The choices of the address, which follows every change. */
export function useChoices(): CheckedChoices & { readonly change: ChangeChoices } {
  const [checked, setChecked] = useState(() => choicesFromHash(location.hash));
  const { choices } = checked;

  useEffect(() => {
    const follow = (): void => {
      if (location.hash.startsWith(PAGE_ADDRESS)) setChecked(choicesFromHash(location.hash));
    };
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, []);

  useEffect(() => {
    const { hash } = location;
    const timer = setTimeout(() => {
      if (location.hash === hash && hash.startsWith(PAGE_ADDRESS))
        history.replaceState(null, '', hashOfChoices(choices));
    }, ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [choices]);

  const change = useCallback<ChangeChoices>((changes) => setChecked((old) => withChanges(old.choices, changes)), []);
  return { ...checked, change };
}
