// The data of a study's page.

// The records of SensitivityReport.java.
interface Tornado {
  label: string;
  baseline: string | null;
  value: number;
  least: number;
  most: number;
  bars: { assumption: string; halved: number | null; doubled: number | null }[];
}
declare const DATA: {
  sensitivity: {
    contests: { title: string; verdict: string; tornadoes: Tornado[] }[];
    remarks: string[];
  } | null;
};
