export type Colour = "bold" | "dim" | "red" | "green" | "yellow";
export type Paint = (colour: Colour, text: string) => string;
export const noPaint: Paint = (_, text) => text;
