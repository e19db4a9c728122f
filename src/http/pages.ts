import compression from "compression";
import express, { type RequestHandler } from "express";
import helmet from "helmet";
import { packageFile } from "../package-files.js";

export function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        imgSrc: ["'self'", "data:"],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    },
    // Other sites load the widget's script.
    crossOriginResourcePolicy: { policy: "cross-origin" },
    // The operator's other subdomains are not ours to force onto HTTPS.
    strictTransportSecurity: { includeSubDomains: false },
    xFrameOptions: { action: "deny" },
  });
}

/** The chat page at /, the widget's script, and the dashboard's shell. */
export function pages(): RequestHandler[] {
  const files = express.static(packageFile("dist/web"), {
    extensions: ["html"],
    setHeaders: (response) => response.setHeader("access-control-allow-origin", "*"),
  });
  return [compression(), files];
}
