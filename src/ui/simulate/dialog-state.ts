import { create } from 'zustand';
import type { Simulation } from '../../techniques/fcs/simulator/simulation';

/** The draft outlives the dialog, so that one setting can be changed for the next simulation. */
export const useSimulateDialog = create<{ opened: boolean; draft?: Simulation }>(() => ({ opened: false }));

export const showSimulateDialog = (): void => useSimulateDialog.setState({ opened: true });
