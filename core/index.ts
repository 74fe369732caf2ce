// The public API of the core. What is exported here is kept in every later release.

export { groupByKey, type CompressedRows } from './design/compressed-rows.js';
export { DisjointSets } from './design/disjoint-sets.js';
export type * from './design/constraints.js';
export * from './design/design.js';
export { figure } from './design/figure.js';
export type * from './design/findings.js';
export * from './design/floorplan.js';
export * from './design/grouping.js';
export * from './design/hypergraph.js';
export * from './design/library.js';
export * from './design/geometry.js';
export type * from './design/platform.js';
export * from './measure/padding.js';
export * from './measure/polygon.js';
export type * from './design/logic.js';
export type * from './design/frame.js';
export * from './design/match-cells.js';
export * from './design/picture.js';
export * from './design/view.js';
export * from './design/names.js';
export * from './design/name-packer.js';
export { hashName, NAMES_AT_ONCE, NameSet, numberNames } from './design/name-set.js';
export { lengthened } from './design/lengthened.js';
export * from './design/netlist-builder.js';
export * from './design/netlist.js';
export * from './design/placement.js';
export * from './measure/placement-rules.js';
export type { EdgeGaps } from './design/edge-gaps.js';
export * from './design/protections.js';

export * from './measure/cut.js';
export { AndInverterGraph } from './verify/equivalence/and-inverter-graph.js';
export { behaviourOf, isGate } from './verify/equivalence/behaviour.js';
export { boundaryCells } from './verify/equivalence/boundaries.js';
export { Keep, nameMatcher, Permissions } from './verify/protection/permissions.js';
export type * from './design/metrics.js';
export * from './measure/overlap.js';
export * from './verify/row-legality.js';
export * from './measure/net-boxes.js';
export * from './measure/wirelength.js';

export type { Analysis } from './plugin/kinds/analyzer.js';
export { packBlocks, type Packing } from './plugin/kinds/block-packing.js';
export type { ClusterRequest } from './plugin/kinds/clusterer.js';
export type { Format, FormatContext, Outcome } from './plugin/format.js';
export { defineKind } from './plugin/kinds/kind.js';
export type {
  Kind,
  KindDefinition,
  NestedStage,
  StageInput,
  StageKind,
  StageKinds,
  StageResult,
} from './plugin/kinds/kind.js';
export type { Transformed } from './plugin/kinds/netlist-transform.js';
export type * from './plugin/observer.js';
export type { PartitionRequest } from './plugin/kinds/partitioner.js';

export type * from './plugin/context.js';
export * from './plugin/options.js';
export { API_VERSION, definePlugin } from './plugin/plugin.js';
export type * from './plugin/plugin.js';
export { Random } from './random.js';

export { CancelledError, didYouMean, InputError, StageError, type Location } from './errors.js';
export type {
  RunEnd,
  RunEvent,
  RunStart,
  RunStatus,
  SnapshotEvent,
  StageOutline,
} from './events/events.js';
export {
  metricSeries,
  ofStage,
  ofType,
  type EventOf,
  type MetricPoint,
} from './events/operators.js';
export { settingsOfRun } from './events/run-settings.js';
export { isInUse } from './run/host/folder-lock.js';
export { sourcesOfRun } from './run/host/provenance.js';
export { readEvents } from './run/host/run-folder.js';
export type { InputFile } from './files/input-file.js';
export { writeAtomically } from './files/write-atomically.js';
export { packageFile } from './files/package-file.js';

export { measureDesign, withViews } from './views/base-views.js';
export { layoutPicture, type TierOutline } from './views/layout-picture.js';
export { arrayFaults, type ArrayRule } from './verify/arrays.js';
export { defineService, type Service } from './plugin/service.js';
export type { Definition, Extension } from './plugin/registry.js';
export { tokens, type Executor, type PluginRegistry } from './plugin/tokens.js';
export type { Run, RunOptions, RunResult } from './run/host/run.js';
export type { Connection, JobHandler, Transport } from './plugin/transport.js';
export type { Cache, Parcel, Payload } from './store/cache.js';
export { SnapshotReader } from './store/snapshot.js';
export { openDesign } from './store/stored-design.js';
export type { BestKnown, DesignGenerator, GeneratedDesign } from './study/suites/generator.js';
export type { StudyTable } from './study/table.js';
export type { SweepOptions, SweepResult } from './sweep/sweep.js';
export type { SweepRow, SweepTable } from './sweep/table.js';
export { CONSTRAINTS_SCHEMA } from './design/constraints-schema.js';
export { readYamlInput, type YamlInput } from './files/yaml-input.js';
export { describePlugin, type PluginSummary } from './plugin/describe-option.js';
export type { FileContent } from './files/write-atomically.js';
export type { JsonSchema } from './json-schema.js';
