// The proto3 JSON of protos/lathe/v1, as far as the page reads it. A field at its default value may be absent,
// and 64-bit numbers are strings.

export interface Source {
  name: string;
  state: 'INDEX_STATE_BUILDING' | 'INDEX_STATE_READY' | 'INDEX_STATE_STALE' | 'INDEX_STATE_FAILED';
  indexVersion?: string;
  builtAt?: string;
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
}

export interface Table {
  schema: string;
  name: string;
  rowCount?: string;
  columns?: Column[];
  key?: string[];
  comment?: string;
}

export interface Column { name: string; type?: string; searchable?: boolean; comment?: string }
export interface Skipped { schema: string; table: string; column?: string; reason: string }

export interface ForeignKey {
  fromSchema: string;
  fromTable: string;
  fromColumns: string[];
  toSchema: string;
  toTable: string;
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
  rowsUnavailable?: { message?: string };
  ignoredWords?: string[];
  corrections?: Correction[];
  signals?: SignalShare[];
  firstPageToken?: string;
}

export interface Network { nodes: KeywordMatch[]; edges?: Edge[] }
export interface Edge { from: number; to: number; foreignKey: string; columns?: string[] }

export interface KeywordMatch {
  schema: string;
  table: string;
  valueMatches?: { column: string; terms: string[]; keywords?: string[] }[];
  schemaMatches?: { column?: string; keywords: string[] }[];
}

export interface Correction { typed: string; corrected: string }
export interface UnknownWord { word: string; suggestions?: string[]; searchedLength?: number }
export interface SignalShare { name: string; value?: number; share?: number }
export interface ResultColumn { label: string; node: number; table: string; column: string; matched?: boolean; numeric?: boolean }
export interface Row { cells?: Cell[] }
export interface Cell { text?: string; highlights?: { start: number; length: number }[]; truncated?: boolean }

export interface Status { message?: string; details?: { reason?: string }[] }
