import { superscript } from '../../equilibria/text/species.ts';

const withTrueMinus = (text: string): string => text.replace('-', '−');

/** 1.2346 × 10⁻⁵ */
export function scientific(value: number | null): string {
  if (value === null || value === 0 || value === 1) return String(value ?? '');
  const [mantissa, exponent] = value.toExponential(4).split('e');
  return Number(exponent) === 0 ? mantissa : `${mantissa} × 10${superscript(String(Number(exponent)))}`;
}

export function fixed(value: number | null, decimals: number): string {
  return value === null || !Number.isFinite(value) ? '' : withTrueMinus(value.toFixed(decimals));
}

/** As many decimals as show two digits of a standard error. */
export function decimalsFor(standardError: number): number {
  return Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(standardError))));
}
