import type { Component } from '../compute/contract.ts';
import { InputError } from '../errors.ts';

/** Vectors made from one or more columns of equal length. */
export interface Embedding {
  columns: Float64Array[];
  tau: number;
  /** M. Components are added one by one, all columns at lag 0 first, then all at τ, and so on. */
  dimensions: number;
}

export function components({ columns, tau, dimensions }: Embedding): Component[] {
  return Array.from({ length: dimensions }, (_, c) => ({
    column: c % columns.length,
    lag: Math.floor(c / columns.length) * tau,
  }));
}

/** V: every dimension m ≤ M uses the same vectors, as in TISEAN. */
export function vectorCount({ columns, tau, dimensions }: Embedding): number {
  return columns[0].length - Math.floor((dimensions - 1) / columns.length) * tau;
}

/** Each component of all the vectors, as a view of its column. */
export function delayedColumns(embedding: Embedding): Float64Array[] {
  const { columns, tau, dimensions } = embedding;
  const vectors = vectorCount(embedding);
  if (vectors < 1) {
    throw new InputError(
      `${columns[0].length} points are too few for one vector of ${dimensions} components at τ = ${tau}.`,
    );
  }
  return components(embedding).map(({ column, lag }) => columns[column].subarray(lag, lag + vectors));
}

/** The pairs i < j with j − i > theiler. */
export function admittedPairs(vectors: number, theiler: number): number {
  const span = Math.max(0, vectors - theiler);
  return span > 1 ? (span * (span - 1)) / 2 : 0;
}
