// What FamilyJson, PathJson and Report hand to the page's scripts, and what those pass among themselves.
// A number that is null or missing is unknown.
declare const echarts: typeof import("echarts");

type Row = (number | null)[];

interface Estimate {
  value?: number;
  error?: number;
}

interface Warned {
  /** Indices into the report's `reasons`. */
  warnings?: number[];
}

/** A point of a curve; `at` is the value of its family's axis. */
interface Place extends Warned {
  at: number;
}

/** Means over the seeds, at long times. */
interface Moduli extends Place {
  storage: Estimate;
  loss: Estimate;
  /** Those of the last cycle, if they are visibly different. */
  lastStorage?: number;
  lastLoss?: number;
  /** How many of its packings are unjammed or unstable, if any are. */
  unsound?: string;
}

/** A run's moduli over the largest of its curve. */
interface ScaledRun extends Warned {
  x?: number;
  storage: Estimate;
  loss: Estimate;
  fitted: boolean;
}

interface Harmonics extends Place {
  x?: number;
  third?: number;
  stiffening?: number;
  thickening?: number;
}

interface Motion extends Place {
  msd: number;
  runs: number;
  /** Of those runs whose grains return to their places, the shortest first. */
  periods?: number[];
}

interface Failure extends Place {
  /** A lower bound, unless all the runs failed. */
  cycles: number;
  /** With no more digits than the scatter allows. */
  cyclesInWords: string;
  /** Such as "liquefied" or "1 of 2 seeds reached the failure strain". */
  outcome: string;
  allFailed: boolean;
}

/** Nothing here is in percent. */
interface SoilPoint extends Place {
  reduction: Estimate;
  damping: Estimate;
  compaction?: number;
  pressureRatio?: number;
}

interface Sample {
  at: number;
  /** γ0, or the strain that a stress amplitude reached. */
  amplitude: number;
  /** γ and σ over the amplitude. Under a strain amplitude, σ is less its mean. */
  loop: Row[];
  /** runs.js names the columns. */
  cycles: Row[];
}

interface Series {
  mu: number;
  name: string;
  /** The keys that tell it from the other curves of the report. */
  keys: Record<string, string>;
  moduli: Moduli[];
  /** Where the summary finds the peak of G″. */
  peakAt: number | null;
  collapse: ScaledRun[];
  harmonics: Harmonics[];
  motion: Motion[];
  failures: Failure[];
  /** Whether it is undrained, and every run that failed did so by liquefying. */
  liquefies: boolean;
  /** Of a curve of resistance: whether the measured ones are worth drawing beside it, and what it has that they had not. */
  measured?: { similar: boolean; counterpart: string; differences: string[] };
  soil: SoilPoint[];
  /** The first strain beyond the soil's curve that a seed did not survive, and what that seed did. */
  end?: { at: number; cause: string };
  gMax: number | null;
  samples: Sample[];
  critical?: number;
  /** γ0, G′, G″ */
  theory?: Row[];
}

interface Scaling {
  /** R as the summary gives it; empty without a fit. */
  inWords: string;
  fitted: Estimate;
  predicted: Estimate;
  spread: number | null;
  pressure: number | null;
  /** x, F′ as fitted, as predicted and with the paper's R, F″ */
  curves: Row[];
  asInPaper: boolean;
}

/** Empirical curves, as rows of γ0, G/Gmax and D, and what they are drawn for. */
interface Sands {
  pascals: number | null;
  uniformity: number | null;
  /** D50 in mm */
  median: number;
  darendeli: Row[];
  menq: Row[];
}

interface Picture {
  /** Whether it is a plane through spheres. */
  cut: boolean;
  whole: boolean;
  size: number;
  /** x, y, diameter */
  disks: number[][];
  /** x1, y1, x2, y2, normal force over its mean */
  contacts: number[][];
}

interface Family {
  label: string;
  labelButRotation: string;
  parameters: string;
  /** Their state at rest, and what relaxing did to them. */
  packings: string;
  kind: "moduli" | "soil" | "resistance";
  /** The key that it is plotted against. */
  axis: string;
  /** Of its stresses. */
  unit: string;
  rotation: boolean;
  /** Whether its test is a cyclic triaxial one, and not simple shear. */
  triaxial: boolean;
  drained: boolean;
  /** What must be said beside its results on liquefaction; empty if nothing. */
  caution: string;
  /** Whether the moduli are those of long times; release 1 wrote only the last cycle's, and a sequence shows those. */
  limits: boolean;
  /** If its runs follow one another on each sample, the way that they move along the axis. */
  sequence: "up" | "down" | null;
  /** Whether long times and the collapse are of interest. */
  longTimes: boolean;
  /** Whether any run is. */
  jammed: boolean;
  seeds: number;
  thinned: boolean;
  series: Series[];
  scaling?: Scaling;
  sands?: Sands;
  picture: Picture | null;
}

interface ChartAxis {
  name: string;
  unit?: string;
  log: boolean;
}

/** A single point of a chart, in the units of its axes. */
interface Dot extends Warned {
  x: Estimate;
  y: Estimate;
  open: boolean;
  label?: string;
  note?: string;
}

/** Others' measurements, in the units of a chart's axes. */
interface Reference {
  name: string;
  points: Point[];
}

/** What is drawn in one colour. */
interface ChartTrace {
  /** The letter of a row of the table, or a digit if it stands for several. */
  mark: string;
  keys: Record<string, string>;
  /** x, y */
  line: Row[];
  dots: Dot[];
  /** As in Trace; empty if it has none. */
  counterpart: string;
}

/** As many tests as one chart can show. */
interface PathSet {
  /** Those that tell it from the other sets of its family. */
  keys: Record<string, string>;
  table: string[][];
  notes: string[];
  charts: { title: string; caption: string; x: ChartAxis; y: ChartAxis; traces: ChartTrace[]; references: Reference[] }[];
}

/** The runs of one kind of test without moduli. */
interface PathFamily {
  label: string;
  parameters: string;
  sets: PathSet[];
}

interface ReportData {
  version: string;
  runs: number;
  familiesLeftOut: boolean;
  /** With the two after it, the summary that the terminal ends with. */
  table: string[][];
  notes: string[];
  warnings: string[];
  /** The summary's curves, counting through the series of all the families. */
  leading: number[];
  /** In their place, the index in `paths` of the family whose first set the summary is of. */
  leadingPaths?: number;
  reasons: string[];
  /** Bands as rows of γ0, least and greatest, a curve as in Sands, and the stress ratio against the cycles to failure. */
  measured: { reduction: Row[]; damping: Row[]; seedAndIdriss: Row[]; resistance: { caption: string; references: Reference[] } };
  failures: { id: string; run: string; reason: string }[];
  families: Family[];
  paths: PathFamily[];
}

/** A series as one chart names and colours it. */
interface Curve {
  name: string;
  style: number;
  line?: Trace["line"];
  family: Family;
  series: Series;
}

/** Curves that differ in one key alone. */
interface Comparison {
  key: string;
  label: string;
  curves: Curve[];
}

interface Axis {
  name: string;
  unit?: string;
  /** If it is given for y, the reader may switch it. */
  log?: boolean;
  /** A linear axis reaches at least this far. */
  min?: number;
  max?: number;
  /** A logarithmic one spans at most this many decades. */
  decades?: number;
  /** Whether a logarithmic axis has a place for zero. */
  showsZero?: boolean;
  /** Whether its ticks are whole numbers. */
  whole?: boolean;
  /** Whether its labels avoid exponents. */
  plain?: boolean;
  /** Values that all lie within `noise` of `rest`, or of zero, are not worth a chart. */
  rest?: number;
  noise?: number;
}

interface Point extends Warned {
  x: number;
  y: number;
  error?: number;
  xError?: number;
  /** Shown in place of the digits of x. */
  xInWords?: string;
  open?: boolean;
  /** Written beside it. */
  label?: string;
  /** Shown at the pointer, and in the table. */
  note?: string;
}

/** One that may lack a value. */
type LoosePoint = Omit<Point, "x" | "y"> & { x?: number | null; y?: number | null };

/** Marks, a line or both, under one name in the legend. */
interface Trace {
  name: string;
  points: Point[];
  /** Which colour and mark; that of the text if there is none. */
  style?: number;
  marks?: boolean;
  line?: "solid" | "dashed" | "dotted";
  /** An upright line. */
  rule?: { at: number; label?: string };
  /** Whether it waits to be chosen in the legend. */
  hidden?: boolean;
  /** The name of the reference to compare it with, which takes the colour of the first such trace. */
  counterpart?: string;
  /** Whether it draws a reference. */
  measured?: boolean;
}

/** Ranges of y behind the traces: one area if they are joined, or else bars. */
interface Band {
  name: string;
  joined: boolean;
  ranges: { x: number; low: number; high: number }[];
}

interface Plot {
  title: string;
  caption: string;
  x: Axis;
  y: Axis;
  traces: Trace[];
  band?: Band;
  references?: Reference[];
  /** Whether it is worth showing even for a single point. */
  alwaysShown?: boolean;
}

type Interval = [number, number];

interface Ticks {
  min: number;
  max: number;
  interval?: number;
  /** In place of evenly spaced ones. */
  values?: number[];
}

interface Scale extends Ticks {
  /** The coordinate of a value, which on a logarithmic axis is its logarithm. */
  place: (value: number) => number;
  label: (coordinate: number) => string;
}

interface Theme {
  curves: string[];
  background: string;
  text: string;
  faint: string;
  grid: string;
  band: string;
  warning: string;
  grain: string;
}

interface Canvas {
  across: Scale;
  up: Scale;
  theme: Theme;
}

/** How the reader is looking at a figure. */
interface View {
  width: number;
  theme: Theme;
  log?: boolean;
  zoom?: [Interval, Interval];
  /** The names of the traces that are switched off. */
  hidden: Set<string>;
  saving?: boolean;
}

interface BrushEnd {
  areas: { coordRange: [Interval, Interval] }[];
}

interface Drawing {
  /** For ECharts. */
  option: { tooltip?: object; [component: string]: unknown };
  height: number;
  /** Added to the caption. */
  remark?: string;
}

interface Figure {
  title: string;
  caption: string;
  /** Whether it has nothing to show. */
  trivial?: boolean;
  zoomable?: boolean;
  /** As in Axis. */
  log?: boolean;
  hidden?: string[];
  draw: (view: View) => Drawing;
  /** A heading, and then rows. */
  numbers: () => string[][];
}
