// gzip and zip, within the limit on what they unpack to.
import { TailpoolError, unknownName } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { checkLimit } from "../limits.js";
import { piecesOf } from "../rows/text.js";
import { listed, printable } from "../wording.js";
import { orDamaged, type PiecewiseFile } from "./contents.js";
import type { Libraries } from "./libraries.js";

type Zip = Libraries["zip"];

/** Deflate expands a thousandfold at most, so a step this small unpacks to 8 MB at most. */
const STEP = 1 << 13;
/** What an archive holds beside its data. */
const BESIDE_DATA =
  /\/$|(^|\/)(\.[^/.]|__MACOSX\/|(read_?me|licen[cs]e|metadata|terms|notes?)\b)|\.(pdf|docx?|md|png|jpe?g)$/i;

/** Unpacked a piece at a time, and never held whole. */
export function gunzipped({ Gunzip }: Zip, file: PiecewiseFile): PiecewiseFile {
  return {
    *pieces() {
      const ready: Uint8Array[] = [];
      const stream = new Gunzip((bytes) => ready.push(bytes));
      let size = 0;
      function* unpack(bytes: Uint8Array, last: boolean): Generator<Uint8Array> {
        orDamaged("gzip file", () => stream.push(bytes, last));
        for (const piece of ready.splice(0)) {
          checkLimit("bytes of unpacked workbook or archive", (size += piece.length));
          yield* piecesOf(piece);
        }
      }
      let held: Uint8Array | undefined;
      for (const piece of file.pieces()) {
        for (const step of piecesOf(piece, STEP)) {
          if (held) yield* unpack(held, false);
          held = step;
        }
      }
      yield* unpack(held!, true);
    },
  };
}

function namesIn({ unzipSync }: Zip, bytes: Uint8Array): string[] {
  const names: string[] = [];
  orDamaged("workbook or zip archive", () => unzipSync(bytes, { filter: ({ name }) => !names.push(name) }));
  return names;
}

export function isWorkbook(zip: Zip, bytes: Uint8Array): boolean {
  const names = namesIn(zip, bytes).map((name) => name.toLowerCase());
  if (names.some((name) => /^(xl\/workbook\.bin|content\.xml|index\/document\.iwa)$/.test(name))) {
    throw new TailpoolError("The file is an xlsb, OpenDocument or Numbers workbook. Save it as xlsx or CSV.");
  }
  return names.includes("xl/workbook.xml");
}

/** The archive's one file of data, or among several the one that is wanted, by name or by number from 1. */
export function zipMember(
  zip: Zip,
  bytes: Uint8Array,
  wanted?: string | number,
): { content: Uint8Array; name: string; names: string[] } {
  const names = namesIn(zip, bytes).filter((name) => !BESIDE_DATA.test(name));
  if (names.length === 0) throw new TailpoolError("The zip archive holds no file of data.");
  if (names.length > 1 && wanted === undefined) {
    throw new TailpoolError(
      `The zip archive holds ${names.length} files. Choose one with ${option("sheet")}, or unpack them: ${listed(names)}.`,
    );
  }
  const spellings = (name: string): string[] => [name, name.replace(/.*\//, ""), name.replace(/.*\/|\.\w+$/g, "")];
  const name =
    names.length === 1
      ? names[0]
      : (names.find((name) => spellings(name.toLowerCase()).includes(String(wanted).toLowerCase())) ??
        names[Number(wanted) - 1]);
  if (name === undefined) throw unknownName(option("sheet"), String(wanted), names.map(printable));
  return { content: orDamaged("zip archive", () => unzipped(zip, bytes, name)!), name, names };
}

/** One file of an archive. No more is unpacked than the size that the archive states, and `spent` adds those up. */
export function unzipped(
  { unzipSync }: Pick<Zip, "unzipSync">,
  bytes: Uint8Array,
  path: string,
  spent = { bytes: 0 },
): Uint8Array | undefined {
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name.toLowerCase() !== path.toLowerCase()) return false;
      checkLimit("bytes of unpacked workbook or archive", (spent.bytes += originalSize));
      return true;
    },
  });
  return Object.values(files)[0];
}
