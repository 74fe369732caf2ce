// by-pins.mjs
import { definePlugin } from 'placeflow';

export default definePlugin({
  name: 'net-weight/by-pins',
  apiVersion: 1,
  description: 'A net of many pins is longer than its box, and so counts more.',
  run: ({ design: { netlist } }) =>
    netlist.netWeight.map((_, net) => {
      const pins = netlist.netStart[net + 1] - netlist.netStart[net];
      return Math.max(1, Math.sqrt(pins / 4));
    }),
});
