// Each chart is a function from a width and plain numbers to an SVG element.
export { correlogram, curveChart, volatilityChart } from "./curves.js";
export { calibrationHistogram, densityChart, quantilePlot } from "./densities.js";
export { barChart, heatMap } from "./grids.js";
export { levelChart, lineChart, riskChart, weightChart } from "./histories.js";
