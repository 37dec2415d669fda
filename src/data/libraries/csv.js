import Papa from "papaparse";

export const { Parser } = Papa;
