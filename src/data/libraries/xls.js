export { read } from "@e965/xlsx";
