// The data that the engine works on.

/**
 * The unit of returns. It changes no forecast, only the wording and the scores that are defined in percent. Amounts of
 * money, or points of an index, have no percentage: they are shown and scored as they are.
 */
export type Unit = "percent" | "decimal" | "basis points" | "money";

export const PERCENT_PER_UNIT: Record<Unit, number> = { percent: 1, decimal: 100, "basis points": 0.01, money: 1 };

/** What one row stands for. A bar is a part of a day. */
export type Period = (typeof PERIODS)[number];

export const PERIODS = ["bar", "day", "week", "month", "quarter", "year"] as const;

/** One asset's history, oldest first. All its arrays have one entry per return. */
export interface Series {
  name?: string;
  /** 100 × log returns if prices were read, differences if levels were; otherwise as given. */
  returns: Float64Array;
  unit: Unit;
  /** True if nothing but the size of the returns told their unit. */
  unitGuessed?: boolean;
  /** Log returns add up over days, and simple ones compound. Absent for money, and where nothing tells. */
  compounding?: "log" | "simple";
  /** ISO dates, each of the day on which the return ends. */
  dates?: string[];
  /** Judged by the dates. Without them a row counts as a day. */
  period?: Period;
  /** A realized measure of each day's variance, in any unit; finite and not negative. */
  realized?: Float64Array;
  /** 100 × ln(high / low), or high − low for levels; finite and not negative. */
  range?: Float64Array;
  /** A portfolio's, beyond one day: by first day, the return over the horizon of the positions that it held then. */
  held?: Float64Array;
  /** Any further numbers by day, by name. */
  columns?: Record<string, Float64Array>;
  /** What was read, in sentences for people: the column, prices or returns, the dates, what was skipped. */
  notes: string[];
  warnings: string[];
  /** Present if the series was read from a file. */
  reading?: Reading;
}

/** How a file was read, for a front end in which people correct that. Most keys are the options of the same name. */
export interface Reading {
  column: string;
  /** The series' symbol in a long table. */
  symbol: string | null;
  realized: string | null;
  input: "prices" | "returns" | "levels";
  /** Null unless the dates leave it open. */
  dateOrder: "dmy" | "mdy" | "ymd" | null;
  decimal: "point" | "comma";
  sheet: string | null;
  /** What the file offers: its series (columns or symbols), its columns of numbers, and its sheets. */
  series: string[];
  columns: string[];
  sheets: string[];
  /** Rows with a missing value, repeated rows, rows outside `from` and `to`, and rows of text around the table. */
  skipped: { missing: number; repeated: number; outside: number; text: number };
}

/** What a file tells of one of a panel's assets. */
export interface Listing {
  /** The returns from … to − 1 are its own. The others are a stand-in's. */
  from: number;
  to: number;
  /** If it has a stand-in: its returns, with only the part of the stand-in's that follows other assets. */
  expected?: Float64Array;
  /** Its latest price. */
  price?: number;
  currency?: string;
}

/** Several assets on the same days, oldest first. */
export interface Panel {
  assets: string[];
  /** One array per asset: 100 × simple returns if prices were read; otherwise as given. */
  returns: Float64Array[];
  unit: Unit;
  unitGuessed?: boolean;
  dates?: string[];
  period?: Period;
  /** The date of the prices that the first returns start from. */
  opening?: string;
  /** By asset, if the panel was read from a file. */
  listings?: Listing[];
  notes: string[];
  warnings: string[];
  /** Present if the panel was read from a file. */
  reading?: Omit<Reading, "column" | "symbol" | "realized">;
}
