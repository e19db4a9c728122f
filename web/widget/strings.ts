/** Every word of the interface. `data-strings` replaces any of them, so the keys are public. */
export const DEFAULT_STRINGS = {
  title: "Ask the docs",
  greeting: "What would you like to know?",
  intro: "Every answer comes with its sources.",
  placeholder: "Ask a question…",
  footer: "Answers can be wrong. Check the sources.",
  open: "Open chat",
  close: "Close",
  newChat: "New chat",
  conversation: "Conversation",
  send: "Send",
  stop: "Stop",
  stopped: "Stopped",
  retry: "Try again",
  copy: "Copy",
  copied: "Copied",

  planning: "Reading the question",
  researching: "Searching the documents",
  checking: "Weighing the evidence",
  writing: "Writing the answer",
  researchedOnce: "Searched the documents",
  researched: "Searched the documents {n} times",
  missing: "Not found yet: {text}",

  sources: "Sources",
  source: "Source {n}: {title}",
  page: "Page {n}",
  deprecated: "Deprecated",
  openSource: "Open the document",

  partial: "The documents answer only part of this.",
  supported: "Checked",
  supportedDetail: "An automatic check found support for this answer in its sources.",
  flagged: "The sources may not support the highlighted text.",
  unsupported: "Not supported by the sources",
  engineLocal: "Local engine",
  engineAnthropic: "Written by Claude",
  engineOpenai: "Written by AI",

  helpful: "Helpful",
  unhelpful: "Not helpful",
  why: "What was wrong?",
  incorrect: "Incorrect",
  outdated: "Outdated",
  missingSource: "Missing source",
  tooLong: "Too long",
  unsafe: "Unsafe",
  permission: "Permission",
  other: "Other",
  comment: "Tell us more (optional)",
  sendFeedback: "Send feedback",
  thanks: "Thanks for the feedback.",

  errorRateLimit: "Too many questions for now. Please wait {time}.",
  errorBusy: "The assistant is busy. Please wait {time}.",
  errorConnection: "The connection was lost. Check your network and try again.",
  errorServer: "Something went wrong on our side. Please try again.",
  errorSignIn: "Your sign-in has expired. Reload the page to go on.",
  errorForbidden: "You don’t have access to these documents.",
  errorLength: "That is too long. Keep it under {n} characters.",
  errorFeedback: "Your feedback was not sent. Please try again.",
};

export type Strings = typeof DEFAULT_STRINGS;

export function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));
}
