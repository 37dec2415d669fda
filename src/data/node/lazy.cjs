// CommonJS, because `require` alone is lazy, synchronous and seen by a user's bundler. The build makes each of these
// modules one file that needs nothing else.
exports.csv = () => require("../libraries/csv.js");
exports.zip = () => require("../libraries/zip.js");
exports.xml = () => require("../libraries/xml.js");
exports.xls = () => require("../libraries/xls.js");
exports.parquet = () => require("../libraries/parquet.js");
exports.charsets = () => require("../libraries/charsets.js");
