import { expect, it } from "vitest";
import { isRefusal } from "../../src/text/refusal.js";

it.each([
  "Sorry, I couldn't find that in the documents.",
  "Sorry, I couldn’t find that…",
  "I don't know.",
  "I'm sorry, but I don't have enough information to answer that question.",
  "I apologize, but the provided context does not contain any information about parking.",
  "Unfortunately, the documents don't say. You may want to contact the facilities team.",
  "Unable to answer based on the passages.",
  "There is no information about parking in the provided documents.",
  "That isn't covered in the knowledge base. Is there anything else I can help with?",
  "I could not find the 2024 fee in the documents.\n\nNearby topics: Fees, Parking.",
  "I could not find “I own a van, but no car. Is parking free” in the documents.",
  "I can't help with that.",
  "I'm not sure.",
  "I don't know the answer to that, sorry.",
  "I looked through the documents but found nothing about parking.",
  "I searched the documents, but I couldn't find anything about parking, bicycles or lockers.",
  "No relevant information was found.",
  "The answer cannot be determined from the given context.",
  "None of the passages mention parking.",
  "Lo siento, no pude encontrar esa información.",
  "抱歉，我找不到相关信息。",
])("takes %j for a refusal", (answer) => {
  expect(isRefusal(answer)).toBe(true);
});

it.each([
  "",
  "No.",
  "Hello!",
  "The policy does not cover floods.",
  "You cannot find parking on Sundays.",
  "We do not provide refunds.",
  "We cannot give refunds after a month.",
  "Sorry, refunds take ten days.",
  "I couldn't find the price, but valves ship on Monday.",
  "The documents don't give a date. The launch was in Porto.",
  "Valves ship on Monday; the documents do not say when they arrive.",
  "I don't know. Call 555 0100.",
  "Contact the front desk.",
])("does not take %j for one", (answer) => {
  expect(isRefusal(answer)).toBe(false);
});
