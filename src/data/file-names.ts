/** How the names of tables end. */
export const ENDING = /(?<=.)(\.(csv|tsv|txt|dat|json|xlsx?|ods|parquet|gz|zip))+$/i;

/** Names each file's asset after it: without its ending, or with its number too where another has that name. */
export function byAssetName<Content>(files: [name: string, content: Content][]): Record<string, Content> {
  const named = new Map<string, Content>();
  files.forEach(([file, content], k) => {
    const name = file.replace(ENDING, "") || (files.length > 1 ? "stdin" : "");
    named.set(named.has(name) ? `${name} (file ${k + 1})` : name, content);
  });
  return Object.fromEntries(named);
}
