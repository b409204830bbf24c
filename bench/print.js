import { geometricMean, ratio } from "./race.js";

/** @param {(string | number | null)[][]} rows The first is the heading. */
export function printTable(title, rows) {
  const text = (cell) =>
    typeof cell === "number" ? cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0) : (cell ?? "wrong");
  const cells = rows.map((row) => row.map(text));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  console.log(`\n## ${title}\n`);
  for (const row of cells)
    console.log(
      row
        .map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0])))
        .join("  "),
    );
}

/** @param {import("./race.js").Race} result */
export function printRace(title, { workloads, figures }, unit = 1) {
  const columns = [...figures.values()];
  printTable(title, [
    ["", ...figures.keys()],
    ...workloads.map((name, index) => [
      name,
      ...columns.map((column) => column[index] && column[index] / unit),
    ]),
    ["geometric mean", ...columns.map((column) => geometricMean(column.filter(Boolean)) / unit)],
  ]);
  console.log();
}

/** @param {import("./race.js").Race} result */
export function printRatio(result, ours, theirs, target) {
  const { times, leftOut, slowerOn, worst } = ratio(result, ours, theirs);
  const notes = [
    target && `target ${target}×: ${times >= target ? "met" : "MISSED"}`,
    target && slowerOn.length > 0 && `slower on ${slowerOn.join(", ")}; worst ${worst.toFixed(2)}×`,
    leftOut.length > 0 && `left out, as it gets them wrong: ${leftOut.join(", ")}`,
  ];
  console.log([`${ours} is ${times.toFixed(2)}× ${theirs}`, ...notes.filter(Boolean)].join("; "));
}
