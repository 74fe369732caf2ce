version: 1
padding: { global: 1, detailed: 0 }
wire: { capacitance: 0.08, resistance: 3.5 }
pins:
  constraints:
    - { ports: [a], side: left }
  keepOut:
    - { side: bottom, from: 0, to: 1 }
dontUse: [CLKBUF*]
macroHalo: [1, 1]
routing: { reserve: 0.3 }
