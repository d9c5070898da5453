// Places boxes so that joined ones lie close and none overlap. The same graph always gets the same layout.

/** @typedef {{ x: number, y: number, width: number, neighbours: Box[] }} Box The point is the centre. */
/** @typedef {{ boxes: Box[], left: number, width: number }} Pool Boxes side by side in a row. */

const ROW_HEIGHT = 40;
const GAP = 12;
const ROUNDS = 40;
/** The share of the drawing's rows that boxes fill. */
const DENSITY = 0.7;

/**
 * @param {Box[]} boxes Moved in place.
 * @param {{ width: number, height: number }} frame The drawing takes its shape, and grows past its size if it must.
 */
export function layOut(boxes, frame) {
  reduceStress(boxes);
  const needed = boxes.reduce((area, box) => area + (box.width + GAP) * ROW_HEIGHT, 0) / DENSITY;
  const growth = Math.sqrt(needed / (frame.width * frame.height));
  const scale = Math.max(growth, Math.min(0.8, 2.7 * growth));
  const width = Math.max(frame.width * scale, ...boxes.map((box) => box.width));
  // A few boxes keep the proportions of their graph. Many need the whole frame.
  const proportional = (width * extent(boxes, 'y')) / extent(boxes, 'x');
  stretch(boxes, 'x', width);
  stretch(boxes, 'y', Math.min(frame.height * scale, Math.max(proportional, (3 * needed) / width)));
  intoRows(boxes, width).forEach((row) => spreadOut(row, width));
}

/**
 * Moves pairs towards their distance in the graph, in shrinking steps: stress minimization by stochastic gradient descent.
 * @param {Box[]} boxes
 */
function reduceStress(boxes) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  boxes.forEach((box) => Object.assign(box, { x: random(), y: random() }));
  const pairs = distances(boxes).map((pair) => ({ ...pair, turn: random() })).sort((a, b) => a.turn - b.turn);
  const firstStep = pairs.reduce((longest, { distance }) => Math.max(longest, distance), 1) ** 2;

  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (0.05 / firstStep) ** (round / (ROUNDS - 1));
    for (const { a, b, distance } of pairs) {
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, step / distance ** 2) * (length - distance)) / (2 * length);
      a.x -= pull * dx;
      a.y -= pull * dy;
      b.x += pull * dx;
      b.y += pull * dy;
    }
  }
  turnLengthwise(boxes);
}

/**
 * Shortest paths between all pairs. A hub's edges count as long, or all that it touches would crowd round it.
 * @param {Box[]} boxes
 */
function distances(boxes) {
  const pairs = boxes.flatMap((a, position) => {
    const reached = new Map([[a, 0]]);
    const queue = [a];
    for (const box of queue) {
      for (const next of box.neighbours) {
        const distance = (reached.get(box) ?? 0) + Math.sqrt(Math.max(box.neighbours.length, next.neighbours.length));
        if (distance < (reached.get(next) ?? Infinity)) {
          reached.set(next, distance);
          queue.push(next);
        }
      }
    }
    return boxes.slice(position + 1).map((b) => ({ a, b, distance: reached.get(b) ?? 0 }));
  });
  const unconnected = 0.6 * pairs.reduce((longest, { distance }) => Math.max(longest, distance), 2);
  return pairs.map((pair) => (pair.distance > 0 ? pair : { ...pair, distance: unconnected }));
}

/**
 * Turns the drawing so that its principal axis is level.
 * @param {Box[]} boxes
 */
function turnLengthwise(boxes) {
  const mean = (/** @type {(box: Box) => number} */ of) => boxes.reduce((sum, box) => sum + of(box), 0) / boxes.length;
  const [cx, cy] = [mean((box) => box.x), mean((box) => box.y)];
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - cx) * (y - cy)), mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  boxes.forEach((box) => Object.assign(box, { x: box.x * cos + box.y * sin, y: box.y * cos - box.x * sin }));
}

/**
 * @param {Box[]} boxes
 * @param {'x' | 'y'} axis
 */
function extent(boxes, axis) {
  const values = boxes.map((box) => box[axis]);
  return Math.max(...values) - Math.min(...values) || 1;
}

/**
 * Fits one axis to a length, halfway between keeping the distances and spacing the boxes evenly.
 * @param {Box[]} boxes
 * @param {'x' | 'y'} axis
 * @param {number} length
 */
function stretch(boxes, axis, length) {
  const [least, range] = [Math.min(...boxes.map((box) => box[axis])), extent(boxes, axis)];
  boxes.toSorted((a, b) => a[axis] - b[axis]).forEach((box, rank) => {
    box[axis] = (length * ((box[axis] - least) / range + rank / Math.max(1, boxes.length - 1))) / 2;
  });
}

/**
 * Puts each box in the nearest row at or below it that has room.
 * @param {Box[]} boxes
 * @param {number} width
 */
function intoRows(boxes, width) {
  /** @type {Map<number, Box[]>} */
  const rows = new Map();
  const load = (/** @type {number} */ row) => (rows.get(row) ?? []).reduce((sum, box) => sum + box.width + GAP, 0);
  for (const box of boxes.toSorted((a, b) => a.y - b.y)) {
    let row = Math.round(box.y / ROW_HEIGHT);
    while (load(row) + box.width > width) {
      row++;
    }
    box.y = row * ROW_HEIGHT;
    rows.set(row, [...(rows.get(row) ?? []), box]);
  }
  return [...rows.values()];
}

/**
 * Separates a row's boxes with the least movement. Those that overlap form a group, centred on where they were.
 * @param {Box[]} row
 * @param {number} width
 */
function spreadOut(row, width) {
  /** @type {(boxes: Box[], left: number, span: number) => Pool} */
  const within = (boxes, left, span) => ({ boxes, left: Math.max(0, Math.min(left, width + GAP - span)), width: span });
  /** @type {Pool[]} */
  const pools = [];
  for (const box of row.toSorted((a, b) => a.x - b.x)) {
    let pool = within([box], box.x - box.width / 2, box.width + GAP);
    for (let last = pools.at(-1); last && last.left + last.width > pool.left; last = pools.at(-1)) {
      const boxes = [...last.boxes, ...pool.boxes];
      const left = (last.left * last.boxes.length + (pool.left - last.width) * pool.boxes.length) / boxes.length;
      pool = within(boxes, left, last.width + pool.width);
      pools.pop();
    }
    pools.push(pool);
  }
  for (const pool of pools) {
    let left = pool.left;
    for (const box of pool.boxes) {
      box.x = left + box.width / 2;
      left += box.width + GAP;
    }
  }
}
