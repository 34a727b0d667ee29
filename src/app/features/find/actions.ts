// What the Find commands and the Find panel do. It is loaded on first use.
export {
  clearSearch,
  countOfMatches,
  goToMatch,
  listStrings,
  refreshSearch,
  selectedMatch,
  showMatch,
  startSearch,
} from './finding';
export { replace } from './replacing';
