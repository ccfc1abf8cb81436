export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const ratio = (value) => `${value < 10 ? value.toFixed(2) : Math.round(value)}×`;

/** Prints a Markdown table. */
export function table(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const line = (row) => `| ${row.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(rows[0]), line(widths.map((width) => '-'.repeat(width))), ...rows.slice(1).map(line)].join(
      '\n',
    ),
  );
}
