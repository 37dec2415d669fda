// The flat columns of a Parquet file.
import type { ColumnMetaData, FileMetaData, SchemaElement } from "hyparquet";
import { TailpoolError } from "../../common/errors.js";
import { checkLimit } from "../limits.js";
import { toCell } from "../rows/records.js";
import type { Cell } from "../table/cells.js";
import { DAY, fromEpoch, isoOf } from "../table/dates.js";
import { clockIn } from "../table/time-zone.js";
import { type CellContents, orDamaged } from "./contents.js";
import type { Libraries } from "./libraries.js";

const CODECS = ["UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD"];
const BATCH = 1024;

export function readParquet(library: Libraries["parquet"], bytes: Uint8Array): CellContents {
  const batches = orDamaged("Parquet file", () => batchesIn(library, bytes));
  return {
    *batches() {
      const each = batches();
      for (;;) {
        const { done, value } = orDamaged("Parquet file", () => each.next());
        if (done) return;
        yield value;
      }
    },
  };
}

function batchesIn(library: Libraries["parquet"], bytes: Uint8Array): () => Generator<Cell[][]> {
  const metadata = library.parquetMetadata(bytes.buffer as ArrayBuffer);
  const root = library.parquetSchema(metadata);
  const fields = root.children.filter(({ children, element }) => children.length === 0 && !isRowIndex(element));
  checkSize(metadata, fields.length);
  const compressors = {
    GZIP: (page: Uint8Array, size: number) => library.gunzipSync(page, { out: new Uint8Array(size) }),
    ZSTD: (page: Uint8Array, size: number) => library.unzstd(page, new Uint8Array(size)),
  };
  const decode = (chunk: ColumnMetaData, field: (typeof fields)[number], length: number): unknown[] => {
    const offset = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const view = new DataView(bytes.buffer, offset, Number(chunk.total_compressed_size));
    const { data } = library.readColumn(
      { view, offset: 0 },
      { groupStart: 0, groupRows: length, selectStart: 0, selectEnd: length },
      {
        ...chunk,
        pathInSchema: field.path,
        element: field.element,
        schemaPath: [root, field],
        parsers: library.DEFAULT_PARSERS,
        compressors,
      },
    );
    const values = data.flatMap((page) => Array.from<unknown>(page));
    if (values.length !== length) throw new Error("a column is cut short");
    return values;
  };
  const zone = timeZoneOf(metadata);
  const clocks = fields.map(({ element }) => clockIn(isInstant(element) ? zone : undefined));
  const cellOf = (value: unknown, j: number): Cell => {
    if (!(value instanceof Date)) return toCell(typeof value === "bigint" ? Number(value) : value);
    const stamp = fromEpoch(clocks[j](value.getTime()));
    return stamp < Infinity ? isoOf(stamp, stamp % DAY !== 0) : "Invalid Date";
  };
  // The reader goes over the first rows several times, and over the rest once or twice.
  let first: unknown[][] | undefined;
  return function* () {
    yield [fields.map(({ element }) => headerOf(element.name))];
    for (const [g, group] of metadata.row_groups.entries()) {
      const length = Number(group.num_rows);
      const chunks = new Map(group.columns.map(({ meta_data }) => [meta_data?.path_in_schema[0], meta_data]));
      const read = (): unknown[][] => fields.map((field) => decode(chunks.get(field.path[0])!, field, length));
      const columns = g === 0 ? (first ??= read()) : read();
      for (let at = 0; at < length; at += BATCH) {
        yield Array.from({ length: Math.min(BATCH, length - at) }, (_, t) =>
          columns.map((values, j) => cellOf(values[at + t], j)),
        );
      }
    }
  };
}

function checkSize({ row_groups }: FileMetaData, width: number): void {
  let [rows, size] = [0, 0];
  for (const { num_rows, columns } of row_groups) {
    checkLimit("rows", (rows += Number(num_rows)));
    checkLimit("cells", rows * width);
    for (const { meta_data: chunk } of columns) {
      checkLimit("bytes of unpacked workbook or archive", (size += Number(chunk?.total_uncompressed_size)));
      if (CODECS.includes(chunk!.codec)) continue;
      throw new TailpoolError(
        `The Parquet file is compressed with ${chunk!.codec}. Save it with Snappy, gzip or Zstandard.`,
      );
    }
  }
}

const UNNAMED_INDEX = /^__index_level_\d+__$/;

/** The row numbers that pandas keeps after a selection. */
function isRowIndex({ name, type, logical_type, converted_type }: SchemaElement): boolean {
  return UNNAMED_INDEX.test(name) && type === "INT64" && !logical_type && !converted_type;
}

/** pandas names a column of two levels "('Close', 'AAPL')". */
function headerOf(name: string): string {
  return name.replace(UNNAMED_INDEX, "").replace(/^\('(.*)', '(.*)'\)$/, "$1 $2");
}

function isInstant({ logical_type: type }: SchemaElement): boolean {
  return type?.type === "TIMESTAMP" && type.isAdjustedToUTC;
}

/** Instants are stored in UTC, and the zone in which they were written in Arrow's schema. */
function timeZoneOf({ key_value_metadata = [] }: FileMetaData): string | undefined {
  const schema = key_value_metadata.find(({ key }) => key === "ARROW:schema")?.value ?? "";
  const zone =
    /\0((?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US)\/[\w/+-]+|[-+]\d\d:\d\d|Japan)\0/;
  return zone.exec(atob(schema))?.[1];
}
