import { expect, it } from "vitest";
import { findDates } from "../../src/text/dates.js";

it.each(["14 March 2021", "March 14th, 2021", "the 14th of Mar. 2021", "2021-03-14", "14/03/2021", "3/14/2021"])(
  "reads %s",
  (text) => {
    expect(findDates(text)).toMatchObject([{ day: 14, month: "march", year: 2021 }]);
  },
);

it("reads times, and which half of the day where that is plain", () => {
  const times = findDates("5:30 p.m., 17:30, 5:30, 05:30, 12 am and noon").map(({ time, half }) => `${time} ${half}`);
  expect(times).toEqual(["330 pm", "330 pm", "330 undefined", "330 am", "720 am", "720 pm"]);
});

it.each(["03/04/2025", "those under 18 may enter", "12 marbles", "5 amps"])("finds no date in %j", (text) => {
  expect(findDates(text)).toEqual([]);
});
