import { survey } from "../../src/index.js";

/** What the survey observed, a line each, by the id of the assumption. */
export async function factsOf(game) {
  const [{ facts }] = await survey({ game });
  const told = ({ subject, verdict, found }) => [subject, verdict, found].filter(Boolean).join(": ");
  return Object.fromEntries(facts.map(({ id, observations }) => [id, observations.map(told)]));
}
