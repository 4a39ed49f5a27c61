import type { MatchCounts } from './templates.ts';

/**
 * ApEn = Φ(m) − Φ(m + 1), where Φ is the mean logarithm of the share of templates that match a template,
 * itself included. Pincus, Proc. Natl. Acad. Sci. USA 88, 2297 (1991). It takes counts under the rule 'at most'.
 */
export function approximateEntropyOf(counts: MatchCounts): number {
  const [shorter, longer] = [0, 1].map((which) => {
    let [sum, templates] = [0, 0];
    for (let at = which; at < counts.length; at += 2) {
      if (counts[at] === 0) continue;
      sum += Math.log(counts[at]);
      templates++;
    }
    return sum / templates - Math.log(templates);
  });
  return shorter - longer;
}
