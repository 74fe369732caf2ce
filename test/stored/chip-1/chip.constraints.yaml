version: 1
together: [[u1, u2]]
fixedBlocks:
  - { cell: u1, block: 1 }
