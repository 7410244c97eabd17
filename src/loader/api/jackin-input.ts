import { CONTROL_COUNT, controlNamed, controlsCapturedWith } from "../../game/running/input.js";
import { rest, text } from "../../lua/parameters.js";
import { fn } from "../../lua/values.js";
import { namespace } from "./namespace.js";

const EVERY_CONTROL = Array.from({ length: CONTROL_COUNT }, (_, control) => control);

export const input = namespace({
  name: "jackin.input",
  phases: ["live"],
  members: {
    down: ({ currentFrame }) =>
      fn([text], (name) => {
        const control = controlNamed(name);
        return currentFrame()?.down[control] === 1;
      }),
    pressed: ({ pressesOf }) => fn([text], (name) => pressesOf(controlNamed(name)) > 0),
    capture: ({ capture }) =>
      fn([rest(text)], (names) =>
        capture(names.length === 0 ? EVERY_CONTROL : names.map(controlNamed).flatMap(controlsCapturedWith)),
      ),
  },
});
