// The fitted model: a few small neural networks from the statistics to the probabilities of the classes.

/** Each output has a row of weights, and a bias. */
export interface Layer {
  weights: number[][];
  biases: number[];
}

/** What `npm run fit` writes. Lists over classes are in the order of DYNAMICS. */
export interface Coefficients {
  statistics: {
    name: string;
    /** Over all the fitted series, on the statistic's own scale. The network takes (value − mean) / spread. */
    mean: number;
    spread: number;
    /** For each class: the least value, the 10th, 50th and 90th percentiles, and the greatest. */
    quantiles: number[][];
  }[];
  /** The layers of each, with tanh between them. The last gives ln of the probabilities, up to a constant. */
  networks: Layer[][];
}

/** Networks fitted from different starts disagree where the fit had few series, and their mean is then less sure. */
export function classProbabilities(networks: Layer[][], inputs: Float64Array): Float64Array {
  const each = networks.map((layers) => probabilitiesOf(layers, inputs));
  return each[0].map((_, c) => each.reduce((sum, found) => sum + found[c], 0) / each.length);
}

function probabilitiesOf(layers: Layer[], inputs: Float64Array): Float64Array {
  let values = inputs;
  for (const [depth, { weights, biases }] of layers.entries()) {
    const before = depth === 0 ? values : values.map(Math.tanh);
    values = Float64Array.from(
      weights,
      (row, i) => biases[i] + row.reduce((sum, weight, j) => sum + weight * before[j], 0),
    );
  }
  const largest = Math.max(...values);
  const odds = values.map((value) => Math.exp(value - largest));
  const total = odds.reduce((sum, each) => sum + each);
  return odds.map((each) => each / total);
}
