// A stretch that goes on from a checkpoint has the bits of one that never stopped, whatever the model carries.
import { expect, test } from "vitest";
import { pack, unpack } from "../../src/batch/node/packing.js";
import { LAW_NAMES } from "../../src/models/laws.js";
import { VOLATILITY_NAMES } from "../../src/models/volatilities.js";
import { forecasterNamed } from "../../src/rolling/forecasters/catalogue.js";
import { rollStretch, rollToCheckpoint } from "../../src/rolling/loop.js";
import { seriesUntil } from "../../src/rolling/rows.js";
import { rollingSettings } from "../../src/rolling/settings.js";
import { hardSeries, inUnit, market } from "../support/series.js";

const [WINDOW, ROWS] = [150, 8];

function expectSameBits(model, series, options) {
  const settings = rollingSettings({ window: WINDOW, ...options });
  const forecaster = forecasterNamed(model, settings);
  const days = { from: WINDOW, to: series.returns.length + 1 };
  let checkpoint;
  for (const to of [2, 4].map((rows) => WINDOW + rows * settings.refitEvery)) {
    const known = seriesUntil(series, to);
    checkpoint = unpack(pack(rollToCheckpoint(forecaster, known, settings, { ...days, to }, checkpoint)));
  }
  const [whole, resumed] = [[], [checkpoint]].map((from) => rollStretch([forecaster], series, settings, days, from));
  expect(resumed).toEqual(whole);
}

const CRASH = market(2055, WINDOW + ROWS);
const MODELS = [...VOLATILITY_NAMES.map((name) => `${name}-t`), ...LAW_NAMES.map((name) => `garch-${name}`)];

test.each([...new Set(MODELS)])("%s", (model) => expectSameBits(model, CRASH));

test.each([{ mean: "arma(1,1)" }, { inMean: "sd" }, { expanding: true }, { refitEvery: 2 }])("with %j", (options) =>
  expectSameBits("har-skewt", CRASH, options),
);

test.each(Object.entries(hardSeries(WINDOW + 30, WINDOW + 1)))("on %s", (_, returns) =>
  expectSameBits("gjr-t", inUnit(returns)),
);
