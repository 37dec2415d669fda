"""What the Python peers share. ../peers.js describes the job and the answer."""

import json
import os
import statistics
import time
import warnings

import numpy as np


def job(name):
    return os.environ[f"JOB_{name}"]


def read_data():
    return np.loadtxt(job("DATA"), delimiter=",", skiprows=1)


def timed(work):
    """By the rule of ../timing.js."""
    times = []
    while sum(times) < float(job("LONG" if len(times) < 2 else "SECONDS")):
        began = time.process_time()
        result = work()
        times.append(time.process_time() - began)
    return statistics.median_low(times), result


def answer(fit, describe, warm_start=lambda result: None, **tasks):
    """Does the job. `fit` takes returns and a start; `describe` gives a fit in tailpool's terms."""

    def cold():
        returns = read_data()
        seconds, result = timed(lambda: fit(returns, None))
        return {"seconds": seconds, "fits": [describe(result)]}

    def daily():
        returns, window = read_data(), int(job("WINDOW"))
        seconds, fits = 0, []
        for before in map(int, job("RUNS").split(",")):
            result = fit(returns[before - window : before], None)
            for end in range(before + 1, before + 1 + int(job("DAYS"))):
                start = warm_start(result)
                began = time.process_time()
                result = fit(returns[end - window : end], start)
                seconds += time.process_time() - began
                fits.append(describe(result))
        return {"seconds": seconds / len(fits), "fits": fits}

    warnings.simplefilter("ignore")
    print(json.dumps({"cold": cold, "daily": daily, **tasks}[job("TASK")]()))
