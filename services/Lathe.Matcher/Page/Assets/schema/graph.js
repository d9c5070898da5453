// The schema graph, as the views need it.

/** @import { DescribeSourceResponse, ForeignKey, Skipped, Table } from '../wire.js' */

/**
 * @typedef {object} Vertex
 * @property {string} name With its schema only where the source has several.
 * @property {Table} table
 * @property {Key[]} outgoing
 * @property {Key[]} incoming
 * @property {Skipped[]} skipped Its columns that were left out.
 */

/** @typedef {{ from: Vertex, to: Vertex, columns: string[], origin: ForeignKey['origin'] }} Key */

/** @param {DescribeSourceResponse} description */
export function schemaGraph({ tables = [], foreignKeys = [], skipped = [] }) {
  const qualify = new Set(tables.map((table) => table.schema)).size > 1;
  const identity = (/** @type {string} */ schema, /** @type {string} */ table) => JSON.stringify([schema, table]);

  /** @type {Map<string, Vertex>} */
  const vertices = new Map(tables.map((table) => [
    identity(table.schema, table.name),
    { name: qualify ? `${table.schema}.${table.name}` : table.name, table, outgoing: [], incoming: [], skipped: [] },
  ]));
  for (const { fromSchema, fromTable, toSchema, toTable, fromColumns, origin } of foreignKeys) {
    const [from, to] = [vertices.get(identity(fromSchema, fromTable)), vertices.get(identity(toSchema, toTable))];
    if (from && to) {
      const key = { from, to, columns: fromColumns, origin };
      from.outgoing.push(key);
      to.incoming.push(key);
    }
  }
  for (const entry of skipped) {
    vertices.get(identity(entry.schema, entry.table))?.skipped.push(entry);
  }
  return [...vertices.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** @param {Vertex} vertex */
export function neighboursOf(vertex) {
  const others = [...vertex.outgoing.map((key) => key.to), ...vertex.incoming.map((key) => key.from)];
  return new Set(others.filter((other) => other !== vertex));
}

/**
 * The tables whose names hold all the words, or failing that, those with such a column.
 * @param {Vertex[]} vertices
 * @param {string} filter
 */
export function matching(vertices, filter) {
  const words = filter.toLowerCase().split(/\s+/);
  const holds = (/** @type {{ name: string }} */ { name }) => words.every((word) => name.toLowerCase().includes(word));
  const named = vertices.filter(holds);
  return named.length > 0 ? named : vertices.filter(({ table }) => table.columns?.some(holds));
}

/** @param {Key} key */
export function originOf({ origin }) {
  return { KEY_ORIGIN_DECLARED: '', KEY_ORIGIN_INFERRED: 'inferred', KEY_ORIGIN_CONFIGURED: 'configured' }[origin];
}
