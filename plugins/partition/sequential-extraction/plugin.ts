import { definePlugin, option } from 'placeflow';
import { reductionOptions } from 'placeflow/kit/partition';
import { extractParts } from './extraction.js';

export default definePlugin({
  name: 'partition/sequential-extraction',
  apiVersion: 1,
  description: 'Takes the blocks out of a reduction tree one by one, and shares out the remainder.',
  papers: [
    {
      authors: 'R. Bazylevych, I. Hudz',
      title:
        'Mechanism Sequential Access of Parts of Decomposition on the Basis of the Technique of Optimal Circuit Reduction',
    },
  ],
  options: {
    criterion: option.choice(['kr1', 'kr2', 'kr3', 'kr4'], {
      default: 'kr4',
      description:
        'Which cluster of the remainder moves next: by fewest nets left cut for its size, by size, by gain, or by gain for its size.',
    }),
    reconnect: option.boolean({
      default: true,
      description: "Move the cells outside a block's main tree across, where that cuts less.",
    }),
    ...reductionOptions(),
  },

  run: (request, { options, report }) => extractParts(request, options, report.progress),
});
