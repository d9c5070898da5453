// The proto3 JSON of protos/lathe/v1, as far as the page reads it. A field at its default value may be absent,
// and 64-bit numbers are strings.

export interface Source {
  name: string;
  state: 'INDEX_STATE_BUILDING' | 'INDEX_STATE_READY' | 'INDEX_STATE_STALE' | 'INDEX_STATE_FAILED';
  indexVersion?: string;
  builtAt?: string;
  matchedAt?: string;
  message?: string;
  tableCount?: number;
  rowCount?: string;
  indexBytes?: string;
}

export interface DescribeSourceResponse {
  source: Source;
  tables?: Table[];
  foreignKeys?: ForeignKey[];
  skipped?: Skipped[];
  definitions?: Definition[];
}

export interface Definition { phrase: string; question?: string }

export interface Table {
  schema: string;
  name: string;
  rowCount?: string;
  columns?: Column[];
  key?: string[];
  comment?: string;
}

export interface Column { name: string; type?: string; searchable?: boolean; comment?: string; masked?: string }
export interface Skipped { schema: string; table: string; column?: string; reason: string }

export interface ForeignKey {
  name: string;
  fromSchema: string;
  fromTable: string;
  fromColumns: string[];
  toSchema: string;
  toTable: string;
  toColumns: string[];
  typeColumn?: string;
  typeValue?: string;
  origin: 'KEY_ORIGIN_DECLARED' | 'KEY_ORIGIN_INFERRED' | 'KEY_ORIGIN_CONFIGURED';
}

export interface Suggestion { text: string; kind: string; query: string; table?: string; column?: string }

export interface SearchResponse {
  ignoredWords?: string[];
  interpretations?: Interpretation[];
  corrections?: Correction[];
  unknownWords?: UnknownWord[];
  statistics?: Statistics;
  truncated?: boolean;
  explanation?: Explanation;
  warnings?: string[];
}

export interface Explanation {
  keywordMatches?: KeywordMatch[];
  queryMatches?: { keywordMatches: KeywordMatch[]; score?: number }[];
  prunedNetworks?: { network: Network; reason: string }[];
}

export interface Statistics {
  keywordMatches?: number;
  queryMatches?: number;
  networks?: number;
  probes?: number;
  keywordMatchingMs?: number;
  queryMatchingMs?: number;
  networkGenerationMs?: number;
  rowFetchingMs?: number;
  totalMs?: number;
}

export interface RowPage {
  columns?: ResultColumn[];
  rows?: Row[];
  nextPageToken?: string;
  droppedRows?: number;
  truncated?: boolean;
}

export interface Interpretation extends RowPage {
  score?: number;
  description: string;
  sql: string;
  rowCount?: string;
  network: Network;
  rowCountIsLowerBound?: boolean;
  sqlIsApproximate?: boolean;
  rowsUnavailable?: { reason?: string; message?: string };
  ignoredWords?: string[];
  corrections?: Correction[];
  signals?: SignalShare[];
  firstPageToken?: string;
  plan: Plan;
  confidence?: number;
  warnings?: string[];
  looser?: boolean;
  asOf?: string;
}

export interface Plan { nodes: PlanNode[]; joins?: PlanJoin[]; answer: Answer }
export interface PlanNode { schema?: string; table: string; filter?: Filter }
export interface PlanJoin { from: number; to: number; foreignKey?: string; kind?: string }
export interface Ordering { value: PlanValue; descending?: boolean }
export interface ColumnValue { node: number; name: string; via?: string }
export interface Figure { kind: string; node: number; of?: PlanValue }
export interface WordsFilter { column: ColumnValue; terms: string[]; whole?: boolean }

export interface Answer {
  subject: number;
  shown?: { value: PlanValue; label?: string; matched?: boolean }[];
  groups?: PlanValue[];
  groupFilter?: Filter;
  order?: Ordering[];
  limit?: number;
}

/** Exactly one field is set. */
export interface Filter {
  words?: WordsFilter;
  compare?: { left: PlanValue; operator: string; right: PlanValue };
  isNull?: ColumnValue;
  textPart?: { column: ColumnValue; place?: string; text: string };
  among?: { value: PlanValue; plan: Plan };
  not?: Filter;
  any?: { of: Filter[] };
  all?: { of: Filter[] };
}

/** Exactly one field is set. */
export interface PlanValue {
  column?: ColumnValue;
  row?: number;
  number?: string;
  text?: string;
  moment?: string;
  period?: { column: ColumnValue; unit: string };
  arithmetic?: { left: PlanValue; operation: string; right: PlanValue };
  figure?: Figure;
  plan?: Plan;
}

export interface Network { nodes: KeywordMatch[]; edges?: Edge[] }
export interface Edge { from: number; to: number; foreignKey: string; columns?: string[] }

export interface KeywordMatch {
  schema: string;
  table: string;
  valueMatches?: { column: string; terms: string[]; keywords?: string[] }[];
  schemaMatches?: { column?: string; keywords: string[] }[];
}

export interface Correction { typed: string; corrected: string; kind?: string }
export interface UnknownWord { word: string; suggestions?: string[]; searchedLength?: number }
export interface SignalShare { name: string; value?: number; share?: number }

export interface ResultColumn {
  label: string;
  node: number;
  table: string;
  column: string;
  matched?: boolean;
  numeric?: boolean;
  figure?: boolean;
}

export interface Row { cells?: Cell[] }
export interface Cell { text?: string; highlights?: { start: number; length: number }[]; truncated?: boolean }

export interface Status { message?: string; details?: { reason?: string }[] }
