// Runs once before the unit tests.
import { hasCases } from './cases';

export function teardown() {
  if (!hasCases)
    console.warn('There is no ../shared/cases, so the tests against other software’s answers were skipped.');
}
