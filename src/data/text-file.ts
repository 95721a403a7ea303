export interface TextFile {
  name: string;
  text: string;
}
