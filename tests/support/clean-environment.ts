// A developer's own keys and settings must never reach a test, or the SDKs that it drives.
for (const name of Object.keys(process.env)) {
  if (/^(ANTHROPIC|OPENAI|COHERE|CO|PINECONE|LANGSMITH|LANGCHAIN|OTEL|PLUMBLINE)_/.test(name)) delete process.env[name];
}
