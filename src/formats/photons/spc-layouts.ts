export const SPC_LAYOUTS = {
  'spc-130': 'SPC-130, 140, 150, 160, 180 or 830',
  'spc-600-256': 'SPC-600 or 630, 256 bins',
  'spc-600-4096': 'SPC-600 or 630, 4096 bins',
};

export type SpcLayout = keyof typeof SPC_LAYOUTS;
