import type { Dice } from './dice.ts';
import { FOUNDING_DAYS } from './founders.ts';
import { CALM } from './network.ts';
import type { Simulation } from './open-simulation.ts';
import { OPERATIONS } from './operations/index.ts';

/** After these, the daily run goes on as before and all else happens less often, so that years take minutes. */
const BUSY_DAYS = 60;
const QUIET_PACE = 0.25;

function isRare(name: string) {
  return OPERATIONS[name].timesADay < 0.1;
}

function busyDaysBefore(day: number) {
  return Math.min(day, BUSY_DAYS) + Math.max(0, day - BUSY_DAYS) * QUIET_PACE;
}

export async function liveDay(sim: Simulation, dice: Dice) {
  const { day } = sim;
  sim.pace = day < BUSY_DAYS ? 1 : QUIET_PACE;
  const due = sim.agenda.filter((each) => each.day <= day);
  sim.agenda = sim.agenda.filter((each) => each.day > day);
  for (const { run } of due) await sim.turn(dice, run, CALM);

  const todays = Object.entries(OPERATIONS).flatMap(([name, { timesADay, isDaily }]) => {
    const phase = dice.of(name).roll();
    const timesBefore = (end) => Math.floor((isDaily ? end : busyDaysBefore(end)) * timesADay + phase);
    const length = timesBefore(day + 1) - timesBefore(day);
    return Array.from({ length }, (_, nth) => ({
      name,
      nth,
      place: dice.of(day, name, nth, 'place').roll(),
    }));
  });
  // What is rare goes first, while there are still charges due for it to disturb.
  const placeOf = ({ name, place }) => (isRare(name) ? place - 1 : place);
  for (const { name, nth } of todays.sort((a, b) => placeOf(a) - placeOf(b))) {
    // An outage or a restore in the first week would wipe out the founders, and most of the run with them.
    if (isRare(name) && day < FOUNDING_DAYS) continue;
    const { run, isOutside } = OPERATIONS[name];
    if (isOutside || day >= sim.upOnDay) await sim.turn(dice, () => run(sim, dice.of(day, name, nth)), CALM);
  }
}
