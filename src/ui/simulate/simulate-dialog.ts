import { create } from 'zustand';
import { withTechniques } from '../state/panels';

export const useSimulateDialog = create(() => ({ opened: false }));

export const showSimulateDialog = (): void => withTechniques(() => useSimulateDialog.setState({ opened: true }));
