import type { Command } from 'commander';

export function addTiseanCommands(program: Command): void {
  const tisean = program
    .command('tisean')
    .description("stand in for TISEAN's d2 and mutual, with their flags and files");
  // TISEAN's flags follow rules of their own, so each program parses its words itself.
  const standIn = (name: string, description: string): Command =>
    tisean
      .command(name)
      .description(description)
      .argument('[words...]')
      .helpOption(false)
      .allowUnknownOption();
  standIn('d2', 'correlation sums, slopes and entropies; -h lists the flags').action(
    async (words: string[]) => {
      await (await import('../tisean/d2.ts')).runD2(words);
    },
  );
  standIn('mutual', 'mutual information for each delay; -h lists the flags').action(
    async (words: string[]) => {
      await (await import('../tisean/mutual.ts')).runMutual(words);
    },
  );
}
