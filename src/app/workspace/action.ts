/** Something that a notice or a note offers to do. */
export interface Action {
  label: string;
  run(): unknown;
}
