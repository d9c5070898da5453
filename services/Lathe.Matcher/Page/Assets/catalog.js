// A source's tables, columns and keys, as plans name them. It is fetched once for each version of the index.

/** @import { Column, ColumnValue, DescribeSourceResponse, ForeignKey, Plan, Source } from './wire.js' */
import { describeSource } from './api.js';
import { readable } from './format.js';

/** @type {{ of: string, catalog: Catalog } | undefined} */
let known;

/**
 * @param {Source} source
 * @param {AbortSignal} signal
 */
export async function catalogOf(source, signal) {
  const of = `${source.name} ${source.indexVersion}`;
  if (known?.of !== of) {
    known = { of, catalog: new Catalog(source.name, await describeSource(source.name, signal)) };
  }
  return known.catalog;
}

/** @typedef {{ schema?: string, table: string }} TableName */

export class Catalog {
  /**
   * @param {string} source
   * @param {DescribeSourceResponse} description
   */
  constructor(source, { tables = [], foreignKeys = [] }) {
    this.source = source;
    this.tables = tables;
    this.foreignKeys = foreignKeys;
  }

  /** @param {TableName} name */
  table({ schema, table }) {
    return this.tables.find((candidate) => candidate.name === table && (!schema || candidate.schema === schema));
  }

  /** @param {TableName} name */
  keysFrom({ schema, table }) {
    return this.foreignKeys.filter((key) => key.fromTable === table && (!schema || key.fromSchema === schema));
  }

  /** @param {TableName} name */
  keysTo({ schema, table }) {
    return this.foreignKeys.filter((key) => key.toTable === table && (!schema || key.toSchema === schema));
  }

  /**
   * The key by which a column is looked up, if it is.
   * @param {Plan} plan
   * @param {ColumnValue} value
   */
  keyOf(plan, { node, via }) {
    return via ? this.keysFrom(plan.nodes[node]).find((key) => key.name === via) : undefined;
  }

  /**
   * @param {Plan} plan
   * @param {ColumnValue} value
   */
  column(plan, value) {
    const key = this.keyOf(plan, value);
    const table = this.table(key ? { schema: key.toSchema, table: key.toTable } : plan.nodes[value.node]);
    return table?.columns?.find(({ name }) => name === value.name);
  }

  /**
   * Whether a column identifies a row, its own or another, and so is no quantity.
   * @param {TableName} table
   * @param {string} column
   */
  isKey(table, column) {
    return this.table(table)?.key?.includes(column) || this.keysFrom(table).some((key) => key.fromColumns.includes(column));
  }
}

/**
 * The role of the row that a key refers to, such as "support rep".
 * @param {ForeignKey} key
 */
export function roleOf({ fromColumns, toTable }) {
  return readable(fromColumns.length === 1 ? fromColumns[0] : toTable).replace(/ id$/, '');
}

/**
 * What a column holds, judged by the database's name for its type. `other` cannot be compared.
 * @param {Column | undefined} column
 */
export function kindOf(column) {
  const kinds = /** @type {const} */ ([
    ['other', /json|xml|\[\]|bytea|blob|range|vector|point|interval/i],
    ['flag', /^bool/i],
    ['moment', /^(date|timestamp)/i],
    ['number', /^(tiny|small|medium|big|unsigned big )?int|^(numeric|number|decimal|real|double|float|money)/i],
  ]);
  return column?.masked ? 'other' : kinds.find(([, type]) => type.test(column?.type ?? ''))?.[0] ?? 'text';
}
