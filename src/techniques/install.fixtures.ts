import { installTechniques } from '../workflow/technique';
import { TECHNIQUES } from './index';

installTechniques(TECHNIQUES);
