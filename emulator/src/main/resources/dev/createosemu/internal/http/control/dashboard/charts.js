// The chosen sandbox's last hour.
/** @import { Sample } from "./types" */
import { byId } from "./dom.js";
import { bytes, rounded } from "./format.js";
import uPlot from "./uPlot.esm.js";

const HEIGHT = 140;
const POWERS_OF_TWO = Array.from({ length: 60 }, (_, i) => 2 ** (i - 10));

/** @typedef {{ id: string, leastTop: number, format: (value: number) => string, lines: Record<string, Exclude<keyof Sample, "at">> }} Chart */

/** @type {Chart[]} */
const CHARTS = [
  { id: "cpu", leastTop: 0.25, format: rounded, lines: { cores: "cpu_cores" } },
  { id: "memory", leastTop: 2 ** 20, format: bytes, lines: { used: "memory_bytes" } },
  {
    id: "traffic",
    leastTop: 1024,
    format: (rate) => `${bytes(rate)}/s`,
    lines: { out: "egress_bytes_per_second", in: "ingress_bytes_per_second" },
  },
];

const plots = CHARTS.map((chart) => ({ chart, plot: create(chart) }));

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  for (const { plot } of plots) plot.redraw();
});

/** @param {Sample[]} samples */
export function showCharts(samples) {
  byId("no-samples").hidden = samples.length > 0;
  const times = samples.map((sample) => Date.parse(sample.at) / 1000);
  for (const { chart, plot } of plots) {
    plot.setData([times, ...Object.values(chart.lines).map((field) => samples.map((sample) => sample[field]))]);
  }
}

/** @param {Chart} chart */
function create({ id, format, leastTop, lines }) {
  const axis = {
    stroke: colour("--quiet"),
    grid: { stroke: colour("--line"), width: 1 },
    ticks: { show: false },
    font: "11px system-ui",
  };
  const plot = new uPlot(
    {
      width: 300,
      height: HEIGHT,
      cursor: { drag: { x: false }, y: false, sync: { key: "usage" } },

      scales: { y: { range: (_plot, _least, most) => [0, Math.max((most ?? 0) * 1.1, leastTop)] } },
      axes: [
        { ...axis, size: 22, space: 70, values: (_plot, ticks) => ticks.map(timeOfDay) },
        { ...axis, size: 62, incrs: POWERS_OF_TWO, values: (_plot, ticks) => ticks.map(format) },
      ],
      series: [
        { class: "time" },
        ...Object.keys(lines).map(
          (label, i) =>
            /** @type {uPlot.Series} */ ({
              label,
              width: 2,
              stroke: colour(i ? "--good" : "--accent"),
              // Without a cursor, the legend shows the newest value.
              value: (self, value, line) => {
                const figure = value ?? self.data[line]?.at(-1);
                return typeof figure === "number" ? format(figure) : "–";
              },
            }),
        ),
      ],
    },
    [[]],
    byId(id),
  );
  new ResizeObserver(() => plot.setSize({ width: byId(id).clientWidth, height: HEIGHT })).observe(byId(id));
  return plot;
}

/** @param {number} seconds */
function timeOfDay(seconds) {
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}

/** @param {string} variable */
function colour(variable) {
  return () => getComputedStyle(document.documentElement).getPropertyValue(variable);
}
