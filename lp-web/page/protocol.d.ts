// What passes between the page, its worker and `src/request.rs` and `src/reply.rs`.

export type Language = "notation" | "file";
export type Target = "rust" | "latex" | "steps-latex" | "lp" | "mps" | "certificate" | "json";

/** The entering and the leaving variable, or a candidate whose ratio test decides the rest. */
export type Move = [string, string] | [string];
export type Settings = Record<string, string | boolean | string[] | Move[]>;

export type Task =
  | "answer"
  | "plot"
  | "ranges"
  | "conflict"
  | { steps: { settings: Settings } }
  | { dual: { names: "numbered" | "rows" } }
  | { export: { target: Target; settings: Settings } };

export type Job = { text: string; language: Language; task: Task } | { bytes: ArrayBuffer };

export interface Cell {
  text: string;
  decimal?: number;
}

export interface Table {
  kind: "table";
  headings: string[];
  rows: Cell[][];
  omitted: number;
}

export type Block =
  | { kind: "heading" | "paragraph" | "note" | "report"; text: string }
  | { kind: "document" | "plot"; html: string }
  | Table;

export interface Mistake {
  message: string;
  help: string[];
  place: { line: number; column: number; excerpt: [string, string, string] } | null;
}

export interface Warning {
  line: number | null;
  message: string;
}

export interface Verdict {
  status: "optimal" | "infeasible" | "unbounded";
  headline: string;
  objective: Cell | null;
  basis: string;
}

export interface Board {
  first_entry: [number, number] | null;
  basis: string[];
  columns: string[];
  pivot: [string, string] | null;
}

export interface Page {
  kind: "page";
  html: string;
  boards: Board[];
}

export interface Run {
  kind: "run";
  method: string;
  rows: string[];
  notes: string[];
  outcome: Page | { kind: "illegal-move"; message: string } | { kind: "refused"; message: string };
}

/** Its figures are estimates. */
export interface Progress {
  stage: string;
  pivots: number;
  nodes: number;
  objective: number | null;
  bound: number | null;
  gap: number | null;
}

export type Reply =
  | { kind: "mistakes"; mistakes: Mistake[] }
  | { kind: "answer"; verdict: Verdict; warnings: Warning[]; blocks: Block[] }
  | { kind: "view"; blocks: Block[] }
  | Run
  | { kind: "file"; name: string; text: string; notes: string[] }
  | { kind: "text"; text: string }
  | { kind: "refused"; message: string }
  | { kind: "stopped"; progress: Progress | null };

export type FromWorker = { progress: Progress } | { reply: Reply } | { crash: string };
