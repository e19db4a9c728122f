// Scores an app of your own. From a clone: npx tsx examples/observe-your-app.ts
import { Document } from "@langchain/core/documents";
import { Annotation, START, StateGraph } from "@langchain/langgraph";
import { openPlumbline } from "plumbline";

const State = Annotation.Root({
  question: Annotation<string>(),
  context: Annotation<Document[]>(),
  answer: Annotation<string>(),
});

// Stand-ins for your retriever and your model. This "model" gets the hour wrong.
const yourApp = new StateGraph(State)
  .addNode("retrieve", () => ({ context: [new Document({ pageContent: "The Harbour office opens at 8 am." })] }))
  .addNode("generate", () => ({ answer: "The Harbour office opens at 11 am." }))
  .addEdge(START, "retrieve")
  .addEdge("retrieve", "generate")
  .compile();

const plumbline = await openPlumbline();
const callbacks = [plumbline.callbackHandler()];
const { answer } = await yourApp.invoke({ question: "When does the Harbour office open?" }, { callbacks });
await plumbline.flush();
await plumbline.close();

console.log(`${answer}\nScored. Run "npm start" to see this turn flagged on the dashboard.`);
