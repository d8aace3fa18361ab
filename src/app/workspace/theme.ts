import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'holonome-theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The visitor's choice if there is one, and otherwise the system's. */
export const useTheme = create<Theme>(() => 'light');

export function startTheme(): void {
  const followSystem = (): void => apply(storedTheme() ?? (prefersDark.matches ? 'dark' : 'light'));
  prefersDark.addEventListener('change', followSystem);
  followSystem();
}

export function chooseTheme(theme: Theme): void {
  apply(theme);
  withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
}

/** A colour of the current theme, for what is drawn on a canvas. */
export function themeColor(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

function storedTheme(): Theme | undefined {
  const stored = withStorage((storage) => storage.getItem(STORAGE_KEY));
  return stored === 'light' || stored === 'dark' ? stored : undefined;
}

/** Storage is forbidden in some frames and private windows, where the choice lasts for the visit only. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
