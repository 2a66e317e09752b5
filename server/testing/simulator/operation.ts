import type { Dice } from './dice.ts';
import type { Simulation } from './open-simulation.ts';

export interface Operation {
  /** On average. A fraction comes round at even intervals, so that even a short run is sure to meet it. */
  timesADay: number;
  /** Keeps its rate in the quieter years, when everything else slows down. */
  isDaily?: boolean;
  /** Goes on while the servers are off. */
  isOutside?: boolean;
  /** What it passes to `sim.count`. A run in which any of these never happened fails. */
  serves: string[];
  /** Must take every decision from `dice`, and never from an id or from the order in which calls arrive. */
  run(sim: Simulation, dice: Dice): unknown;
}
