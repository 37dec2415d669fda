import sax from "sax";

export const { parser } = sax;
