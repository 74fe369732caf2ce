version: 1
name: cluster-place
description: Design-driven clustering, timing-driven FM placement, and an electrostatic finish.
params:
  effort: { default: 3, minimum: 1, maximum: 9, description: From 1 (fast) to 9 (best). }
  utilization:
    type: number
    description: How full the rows are that a netlist with no floorplan gets.
  timing: { default: true, description: Weight the nets by their slack. }
  timingWeight: { default: 0.5, minimum: 0, description: More trades more wire for less delay. }
  clustering: { default: true, description: Start from design-driven clusters. }
  finish:
    default: true
    description: Stop cutting at small regions, and let the electrostatic placer spread their cells.
inputs: [../designs/datapath.v, ../designs/datapath.sdc]
stages:
  - use: cluster/design-driven
    if: clustering
    with: { maxLoop: 20 }
  - id: global
    use: place/timing-fm
    with:
      partitioner: partition/fm
      timing: '${timing}'
      weighting: sensitivity
      timingWeight: '${timingWeight}'
      recuts: '${finish ? floor(effort / 4) : floor(effort / 2)}'
      neighbourPasses: '${finish ? floor(effort / 5) : floor((effort - 1) / 2)}'
      finestRegion: '${finish ? 100 : 1}'
      clusteredLevels: '${finish ? effort : null}'
      waves: '${finish ? 2 : null}'
  - id: finish
    use: place/electrostatic
    if: finish
    with:
      start: contest
      effort: '${effort}'
      netWeights: [{ use: net-weight/timing, if: timing }]
      timingWeight: '${timingWeight}'
  - use: legalize/macro
    if: finish && place__movable_macros > 0
  - id: around-macros
    use: place/electrostatic
    if: finish && place__movable_macros > 0
    with:
      start: close
      macros: hold
      effort: '${effort}'
      netWeights: [{ use: net-weight/timing, if: timing }]
      timingWeight: '${timingWeight}'
  - use: legalize/abacus
  - use: place/detailed
    with: { effort: '${effort}', timing: '${timing}', timingWeight: '${timingWeight}' }
  - use: analyze/timing
    if: has('logic')
