version: 1
flow: partition
designs: { ring: [ring.hgr] }
set: { multilevel: partition/fm }
sampler: tpe
samples: 2
parallel: 1
random: { multilevel.starts: { min: 1, max: 9 } }
constraints: ['partition__cut <= 9']
stop: [{ after: multilevel, if: partition__cut > 99 }]
objectives: { partition__cut: min }
