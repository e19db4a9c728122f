export interface ThreadOptions {
  path: string;
  readonly: boolean;
}

export interface Statement {
  sql: string;
  parameters: readonly unknown[];
}

export type ThreadRequest = Statement | "close";

export type ThreadReply = { rows: unknown[]; changes?: number } | { error: { message: string; code?: string } };
