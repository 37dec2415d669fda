// hyparquet's front door is asynchronous and `readSeries` is not, so these are the steps behind it.
export { gunzipSync } from "fflate";
export { decompress as unzstd } from "fzstd";
export { readColumn } from "hyparquet/src/column.js";
export { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
export { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
