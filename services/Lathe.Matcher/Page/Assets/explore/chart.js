// Draws groups as bars and periods as a line, with Chart.js. The table beside it has the same figures and the same links.

/** @import { Chart, ChartConfiguration, Scale } from 'chart.js' */
/** @import { Interpretation, Row } from '../wire.js' */
import { html } from '../dom.js';
import { compact, readable } from '../format.js';
import { periodName, periodNumber, unitName } from '../plans/periods.js';
import { valuePhrase } from '../plans/phrases.js';

const LIBRARY = new URL('../vendor/chart.umd.min.js', import.meta.url).href;
const MOST_BARS = 35;
const BAR_PITCH = 35;
const LONGEST_LABEL = 22;
const PERIOD_LABEL_WIDTH = 90;
const SERIES_HUES = [45, 245, 158, 305, 90, 200];

/** @typedef {{ position: number, label: string, x: number, y: number }} Point */

/**
 * The columns that a chart of this answer would draw, if it can have one.
 * @param {Interpretation} interpretation
 * @param {number[]} telling
 */
export function axesOf({ plan: { answer: { shown = [], groups = [] } }, columns = [], rows = [] }, telling) {
  const figure = columns.findIndex((column) => column.figure && column.numeric);
  const period = shown.findIndex(({ value }) => value.period);
  const others = telling.filter((position) => !columns[position].figure && position !== period);
  const asked = others.filter((position) => columns[position].matched);
  const labels = asked.length > 0 || period >= 0 ? asked : others.slice(0, 1);
  const isDrawn = figure >= 0 && groups.length > 0 && rows.length > 1;
  return isDrawn ? { figure, period, labels, unit: shown[period]?.value.period?.unit } : undefined;
}

/**
 * @param {Interpretation} interpretation
 * @param {NonNullable<ReturnType<typeof axesOf>>} axes
 * @param {((text: string) => string)[]} formats
 * @param {(position: number) => void} open Follows a row's lead.
 */
export function chart({ plan, columns = [], rowCount }, { figure, period, labels, unit }, formats, open) {
  const canvas = html('canvas', { role: 'img' });
  const stage = html('div', { class: 'plot' }, canvas);
  const caption = html('figcaption');
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  /** @type {Row[]} */
  let rows = [];
  /** @type {Chart | undefined} */
  let drawn;

  /** @type {(position: number, column: number) => string} */
  const shownAt = (position, column) => {
    const text = rows[position].cells?.[column].text;
    return text ? formats[column](text) : '(none)';
  };
  const nameOf = (/** @type {Point} */ { label, x }) => [unit && periodName(x, unit), label].filter(Boolean).join(', ');

  /** @returns {Point[]} */
  const points = () => rows.slice(0, unit ? undefined : MOST_BARS).map(({ cells = [] }, position) => ({
    position,
    label: labels.map((column) => shownAt(position, column)).join(' '),
    x: unit ? periodNumber(cells[period].text ?? 'none', unit) : position,
    y: Number(cells[figure].text),
  })).filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));

  async function draw() {
    await import(LIBRARY);
    const { Chart: Library } = /** @type {{ Chart: typeof Chart }} */ (/** @type {unknown} */ (globalThis));
    drawn?.destroy();
    drawn = undefined;
    if (stage.isConnected) {
      const { color, borderColor, caretColor, fontFamily } = getComputedStyle(stage);
      Object.assign(Library.defaults, { color, borderColor });
      Library.defaults.font.family = fontFamily;
      const describe = (/** @type {Point} */ point) => `${nameOf(point)}: ${shownAt(point.position, figure)}`;
      drawn = new Library(canvas, configuration(points(), unit, { accent: caretColor, grid: borderColor }, describe, open));
    }
  }

  // A canvas can be measured only while it is on the page, and Chart.js holds on to it until it is destroyed.
  const redraw = () => void draw();
  new ResizeObserver(() => {
    scheme[stage.isConnected ? 'addEventListener' : 'removeEventListener']('change', redraw);
    if (!drawn || !stage.isConnected) {
      redraw();
    }
  }).observe(stage);

  /** @param {Row[]} all */
  function show(all) {
    rows = all;
    const ranked = points().toSorted((a, b) => b.y - a.y);
    const by = plan.answer.groups
      ?.map((group) => (group.period ? unitName(group.period.unit) : valuePhrase(plan, group)))
      .join(' and ');
    const title = `${readable(columns[figure].label)} by ${by}`;
    const count = unit ? rows.length : Math.min(rows.length, MOST_BARS);
    caption.textContent = count < Number(rowCount) ? `${title} (the first ${count} of ${rowCount})` : title;
    const [highest, lowest] = [ranked[0], ranked.at(-1)]
      .map((point) => point && `${nameOf(point)}, ${shownAt(point.position, figure)}`);
    canvas.ariaLabel = `${unit ? 'Line' : 'Bar'} chart of ${title}. Highest: ${highest}. Lowest: ${lowest}.`;
    stage.style.height = unit ? '' : `${(count + 1) * BAR_PITCH}px`;
    if (drawn) {
      redraw();
    }
  }

  return { element: html('figure', { class: 'chart' }, caption, stage), show };
}

/**
 * @param {Point[]} points
 * @param {string | undefined} unit
 * @param {{ accent: string, grid: string }} colours
 * @param {(point: Point) => string} describe
 * @param {(position: number) => void} open
 * @returns {ChartConfiguration}
 */
function configuration(points, unit, { accent, grid }, describe, open) {
  const names = [...new Set(points.map(({ label }) => label))];
  const series = unit ? names.map((name) => points.filter(({ label }) => label === name).sort((a, b) => a.x - b.x)) : [points];
  const colour = (/** @type {number} */ at) => (series.length > 1 ? `oklch(0.64 0.14 ${SERIES_HUES[at] ?? at * 47})` : accent);
  const ticks = { callback: compact, maxTicksLimit: 6 };
  const figures = { beginAtZero: true, border: { display: false }, grid: { color: grid }, ticks };
  const callback = (/** @type {unknown} */ x) => periodName(Number(x), unit ?? '');
  const shortened = points.map(({ label }) => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label));
  const periods = {
    type: /** @type {const} */ ('linear'),
    bounds: /** @type {const} */ ('data'),
    grid: { display: false },
    ticks: { maxRotation: 0, callback },
    afterBuildTicks: spaceEvenly,
  };
  return {
    type: unit ? 'line' : 'bar',
    data: {
      labels: unit ? undefined : shortened,
      datasets: series.map((some, at) => ({
        label: names[at],
        data: some.map(({ x, y }) => (unit ? { x, y } : y)),
        backgroundColor: colour(at),
        borderColor: colour(at),
        borderWidth: unit ? 2 : 0,
        borderRadius: 4,
        borderJoinStyle: 'round',

        // The line is dotted where it passes over periods that have no rows.
        segment: { borderDash: ({ p0DataIndex: from }) => (some[from + 1].x - some[from].x > 1 ? [2, 4] : undefined) },
        maxBarThickness: 20,
        pointRadius: some.length > 40 ? 1.5 : 3,
      })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: unit ? 'x' : 'y',
      interaction: { mode: 'nearest', axis: unit ? 'xy' : 'y', intersect: false },
      scales: unit ? { x: periods, y: figures } : { x: figures, y: { grid: { display: false }, ticks: { autoSkip: false } } },
      onClick: (_, [hit]) => hit && open(series[hit.datasetIndex][hit.index].position),
      plugins: {
        legend: { display: series.length > 1 && series.length <= 12, labels: { boxWidth: 10, boxHeight: 10 } },
        tooltip: {
          displayColors: false,
          callbacks: { title: () => '', label: ({ datasetIndex, dataIndex }) => describe(series[datasetIndex][dataIndex]) },
        },
      },
    },
  };
}

/**
 * Chart.js would always label the last period, even on top of the label before it.
 * @param {Scale} axis
 */
function spaceEvenly(axis) {
  const [first, span] = [Math.ceil(axis.min), Math.floor(axis.max) - Math.ceil(axis.min)];
  const step = Math.max(1, Math.ceil((span * PERIOD_LABEL_WIDTH) / Math.max(axis.chart.width, PERIOD_LABEL_WIDTH)));
  axis.ticks = Array.from({ length: Math.floor(span / step) + 1 }, (_, at) => ({ value: first + at * step }));
}
