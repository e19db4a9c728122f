export interface MonitorTables {
  /**
   * A cache of the totals of each hour and day, which may be emptied at any time. `span` is the length of the period,
   * `slot` its start, and `stamp` tells whether its turns have changed.
   */
  tallies: { span: number; slot: number; stamp: string; segments: string; tallies: string };
}
