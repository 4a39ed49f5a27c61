import type { Command } from 'commander';

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('list the backends, check each against the reference, and time it')
    .option('--json', 'print the report as JSON')
    .action(async ({ json }: { json?: boolean }) =>
      (await import('../doctor/doctor.ts')).runDoctor(json === true),
    );
}
