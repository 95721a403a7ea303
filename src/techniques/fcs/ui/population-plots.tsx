import type { Population } from '../../../document/population';
import type { Quantity } from '../../../fit/model/model';
import { Pending } from '../../../ui/explore/Pending';
import { findQuantity } from '../../../ui/population/samples';
import { BrightnessTransit } from './BrightnessTransit';
import { TransitTimes } from './TransitTimes';

const NO_TIME = 'These fits have no diffusion time.';

function transitTimeOf(population: Population): Quantity | undefined {
  const time = findQuantity(population, 'tauD', 'tauD1', 'tau1');
  return time?.unit === 's' ? time : undefined;
}

export function TransitTimePlot({ population }: { population: Population }) {
  const time = transitTimeOf(population);
  return time ? <TransitTimes population={population} time={time} /> : <Pending fault={NO_TIME} />;
}

export function BrightnessPlot({ population }: { population: Population }) {
  const [time, brightness] = [transitTimeOf(population), findQuantity(population, 'brightness')];
  if (!time) return <Pending fault={NO_TIME} />;
  if (!brightness) return <Pending fault="These fits have no brightness, which needs a count rate." />;
  return <BrightnessTransit population={population} time={time} brightness={brightness} />;
}
