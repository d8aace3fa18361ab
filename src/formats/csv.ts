/** An absent value is an empty cell. */
export type CsvCell = string | number | undefined;

/** Enough for any measurement, and few enough to hide the rounding in 0.1 + 0.2. */
const SIGNIFICANT_DIGITS = 12;

/** One line of a CSV file, with its line feed. Quoting follows RFC 4180. */
export function csvRow(cells: readonly CsvCell[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : numberCell(cell))).join(',')}\n`;
}

export function csvTable(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map(csvRow).join('');
}

function numberCell(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return '';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)));
}

/** Spreadsheets run a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text. */
function textCell(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
