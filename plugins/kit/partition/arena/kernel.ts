/** Where a row of numbers or a hypergraph lies in an arena. It means nothing in another. */
export type Address = number & { readonly brand: 'address' };

/** A row that may be left out; the kernel then sees 0. */
type Optional = Address | undefined;

/** The exports of assembly/partition.kernel.ts, where each is described. Its truth values are 0 and 1. */
export interface Kernel {
  mark(): Address;
  release(mark: Address): void;
  reserve(count: number, bytesEach: number): Address;
  copyInts(source: Address, length: number): Address;
  seed(high: number, low: number): void;

  hypergraph(vertexCount: number, netCount: number, ...rows: Address[]): Address;
  totalWeight(graph: Address): number;
  volumes(graph: Address): Address;
  renumberForLocality(graph: Address, numberOf: Address): Address;

  splitLabels(labels: Address, others: Address, length: number): number;
  contractLabels(labels: Address, clusterOf: Address, length: number, clusters: number): Address;
  sumByCluster(values: Address, clusterOf: Address, length: number, clusters: number): Address;
  project(labels: Address, clusterOf: Address, length: number): Address;
  distance(a: Address, b: Address, length: number): number;

  netTies(graph: Address, largestNet: number): Address;
  weakenLongNets(graph: Address, ties: Address, sweeps: number): void;
  clusterByRating(
    graph: Address,
    clusterOf: Address,
    order: Address,
    ties: Address,
    faint: number,
    penalty: number,
    sizes: Optional,
    alone: Optional,
    apart: Optional,
    maxClusterWeight: number,
    targetCount: number,
    joinsSiblings: boolean,
  ): number;
  moveToBestCommunities(
    graph: Address,
    communityOf: Address,
    order: Address,
    ties: Address,
    volume: Address,
  ): number;
  contract(graph: Address, clusterOf: Address, clusterCount: number): Address;

  openBisection(graph: Address, fixed: Optional, least: number, most: number): void;
  load(blockOf: Address): void;
  bisectionCut(): number;
  bisectionExcess(): number;
  seedStart(): Address;
  randomStart(): Address;
  openTwoWayFm(overshoot: number): void;
  converge(patience: number): void;
  convergeAtPrice(price: number, patience: number): void;
  localizedPass(patience: number): number;
  improveByFlow(share: number): number;

  openPartition(graph: Address, blockOf: Address, k: number, isKm1: boolean): void;
  convergeBlocks(fixed: Optional, least: Address, most: Address, patience: number): void;
  partitionCost(): number;
  partitionExcess(k: number, least: Address, most: Address): number;
}
