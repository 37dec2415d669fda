// jstat ships no types; this is the part that is used.
declare module "jstat" {
  const jstat: { chisquare: { inv(probability: number, degrees: number): number } };
  export default jstat;
}
