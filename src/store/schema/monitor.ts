export interface MonitorTables {
  /** A cache of each hour's totals, which may be emptied at any time. `stamp` tells whether its turns have changed. */
  hourly_tallies: { hour: number; stamp: string; segments: string; tallies: string };
}
