// The body of a worker thread: lays out one map, and ends.
import { parentPort, workerData } from "node:worker_threads";
import { layOut } from "./layout.js";

parentPort?.postMessage(layOut(workerData));
