// The examples on the start screen.
import type { Feature } from '../../workspace/feature-type';
import { Examples } from './ExampleList';

export const feature: Feature = {
  StartSection: Examples,
};
