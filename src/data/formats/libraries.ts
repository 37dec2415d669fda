// Other people's code for the formats, one module of ../libraries each. Every platform loads them its own way.

export interface Libraries {
  zip: typeof import("../libraries/zip.js");
  xml: typeof import("../libraries/xml.js");
  xls: typeof import("../libraries/xls.js");
  parquet: typeof import("../libraries/parquet.js");
  charsets: typeof import("../libraries/charsets.js");
}

export type Load = <Name extends keyof Libraries>(name: Name) => Libraries[Name];
