export interface RunRecord {
  id: string;
  name: string;
  status: "running" | "done" | "stopped";
  /** Changes with each start, so that a process which has lost the run can tell. */
  runner: string;
  options: string;
  settings: string;
  summary: string;
  created_at: number;
  heartbeat_at: number;
}

export interface RunTables {
  runs: RunRecord;
  run_rows: {
    run_id: string;
    position: number;
    state: "waiting" | "answered" | "error";
    test_case: string;
    result: string | null;
  };
  /** Live turns that were made into test cases. They outlast retention, but go when their conversation or user is deleted. */
  regression_cases: { id: string; conversation_id: string; owner: string; test_case: string; created_at: number };
}
