import { inertLine } from "../common/text.js";
import { listed } from "../data/wording.js";

/** Gives each series a name of its own. The first keeps a name; later ones add their origin or a number. */
export class Names {
  private readonly uses = new Map<string, number>();
  private readonly renamed: string[] = [];

  claim(given: string, origin?: string): string {
    const wanted = inertLine(given);
    let name = wanted;
    if (this.uses.has(name) && origin !== undefined) name = `${wanted} (${inertLine(origin)})`;
    while (this.uses.has(name)) {
      const count = this.uses.get(wanted)! + 1;
      this.uses.set(wanted, count);
      name = `${wanted} (${count})`;
    }
    this.uses.set(name, 1);
    if (name !== wanted) this.renamed.push(name);
    return name;
  }

  warnings(): string[] {
    if (this.renamed.length === 0) return [];
    return [`Some series have the name of an earlier one, and were renamed: ${listed(this.renamed, 10)}.`];
  }
}
