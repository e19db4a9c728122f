import type { Result, Statement } from "./connection.js";

/** A list of statements is one transaction. */
export type ThreadRequest = Statement | Statement[] | "close";

export type ThreadReply = Result | { error: { message: string; code?: string } };
