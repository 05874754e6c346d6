// What FamilyJson and Report hand to the page's scripts. A null cell is undefined.
declare const echarts: typeof import("echarts");

type Row = (number | null)[];

interface Sample {
  gamma0: number;
  /** γ/γ0, σ/γ0 less its mean */
  loop: Row[];
  /** cycle, G′, G″ */
  cycles: Row[];
}

interface Series {
  mu: number;
  /** γ0, G′, its error, G″, its error, then the last cycle's G′ and G″ */
  moduli: Row[];
  /** x, G′/G′max, G″/G″max, 1 if it was fitted, then the errors of the two */
  collapse: Row[];
  /** γ0, x, I3/I1, S, T */
  harmonics: Row[];
  /** γ0, G/Gmax, D */
  soil: Row[];
  samples: Sample[];
  critical?: number;
  /** γ0, G′, G″ */
  theory?: Row[];
}

interface Scaling {
  /** R as the summary gives it; empty without a fit */
  inWords: string;
  /** R and its error */
  fitted: Row;
  predicted: Row;
  spreadAndPressure: Row;
  /** x, F′ as fitted, as predicted and with the paper's R, F″ */
  curves: Row[];
  asInPaper: boolean;
}

/** Empirical curves, as rows of γ0, G/Gmax and D. */
interface Sands {
  /** The pressure that the first two are drawn for. */
  pascals: Row;
  darendeli: Row[];
  menq: Row[];
  seedAndIdriss: Row[];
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
  rotation: boolean;
  /** Whether the moduli are those of long times; release 1 wrote only the last cycle's. */
  limits: boolean;
  seeds: number;
  thinned: boolean;
  series: Series[];
  scaling?: Scaling;
  sands?: Sands;
  picture: Picture | null;
}

interface Curve {
  mark: string;
  /** As in Series. */
  moduli: Row[];
}

interface ReportData {
  version: string;
  runs: number;
  familiesLeftOut: boolean;
  /** With the three after it, the summary that the terminal ends with. */
  table: string[][];
  curves: Curve[];
  notes: string[];
  warnings: string[];
  failures: { id: string; run: string; reason: string }[];
  families: Family[];
}

interface Axis {
  name: string;
  log?: boolean;
  min?: number;
  max?: number;
  /** Values that all lie within `noise` of `rest`, or of zero, are not worth a chart. */
  rest?: number;
  noise?: number;
}

interface Ticks {
  min?: number;
  max?: number;
  interval?: number;
  /** In place of evenly spaced ones. */
  values?: number[];
}

/** Marks, a line or both, under one name in the legend. */
interface Trace {
  name: string;
  /** x, y, and perhaps the error of y */
  points: Row[];
  /** Which colour and mark; black if there is none. */
  style?: number;
  marks?: "filled" | "open";
  line?: "solid" | "dashed" | "dotted";
  /** Where to draw a dashed upright line. */
  rule?: number;
}

interface Figure {
  caption: string;
  /** Whether it has nothing to show. */
  trivial?: boolean;
  option: (width: number, height: number) => import("echarts").EChartsOption;
}
