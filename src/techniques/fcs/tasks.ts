import { diffusionTimeDistribution } from './diffusion-times';
import { compareConditions } from './populations/compare-conditions';
import { fitDistributions } from './populations/transit-times';

export const tasks = { diffusionTimes: diffusionTimeDistribution, fitDistributions, compareConditions };

type Tasks = typeof tasks;

declare module '../../workflow/workers/technique-tasks' {
  interface TechniqueTasks extends Tasks {}
}
