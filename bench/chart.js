import { writeFileSync } from "node:fs";
import { ratio } from "./race.js";

/**
 * Draws each validator's speed relative to Ajv's, as an SVG file.
 *
 * @param {import("./race.js").Race} result
 * @param {string[]} names
 * @param {string} path
 */
export function drawChart(result, names, path) {
  const baseline = ratio(result, "jsonvet", "Ajv").times;
  const bars = names
    .map((name) => [name, baseline / ratio(result, "jsonvet", name).times])
    .sort((a, b) => b[1] - a[1]);
  const shapes = bars.map(([name, speed], index) => {
    const y = 44 + index * 30;
    const width = Math.round((speed / bars[0][1]) * 440);
    return [
      `<text x="130" y="${y + 15}" text-anchor="end">${name}</text>`,
      `<rect x="140" y="${y}" width="${width}" height="20" rx="2" fill="${name.startsWith("jsonvet") ? "#1f6feb" : "#9aa4b1"}"/>`,
      `<text x="${148 + width}" y="${y + 15}">${speed.toFixed(1)}×</text>`,
    ].join("");
  });
  const title = `Speed on ${result.workloads.length} real schemas, relative to Ajv (more is faster)`;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="${54 + bars.length * 30}" font-family="sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="26" font-weight="bold">${title}</text>`,
    ...shapes,
    "</svg>\n",
  ];
  writeFileSync(path, svg.join("\n"));
}
