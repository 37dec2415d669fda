"""Times Python's arch. ../peers.js describes the job and the answer."""

import json
import math
import os
import statistics
import time
import warnings

import arch
import numpy as np
from arch.bootstrap import MCS, SPA
from arch.univariate import volatility

MODELS = {
    "garch-normal": {},
    "gjr-t": {"o": 1, "dist": "t"},
    "egarch-t": {"vol": "EGARCH", "o": 1, "dist": "t"},
    "aparch-t": {"vol": "APARCH", "o": 1, "dist": "t"},
    "figarch-t": {"vol": "FIGARCH", "dist": "t"},
}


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


def fit(returns, start=None):
    """Standard errors wait until they are asked for."""
    model = arch.arch_model(returns, mean=job("MEAN"), rescale=False, **MODELS[job("MODEL")])
    return model.fit(disp="off", show_warning=False, starting_values=start)


def warm_start(result):
    """arch drops a start that is outside a bound by a rounding error, so this one lies a hair inside."""
    inside = {"mu": 0, "omega": 0.1, "alpha[1]": 0.05, "gamma[1]": 0.05, "beta[1]": 0.8, "nu": 8}
    return np.array([x + 1e-6 * (inside[name] - x) for name, x in result.params.items()])


def describe(result):
    if result.convergence_flag != 0:
        return {}
    parameters = {name.replace("[1]", ""): x for name, x in result.params.items()}
    if job("MODEL") == "egarch-t":
        # arch centres |z| on the normal law's mean whatever the law, and omega makes up for it.
        nu = parameters["nu"]
        mean_abs = math.sqrt((nu - 2) / math.pi) * math.exp(math.lgamma((nu - 1) / 2) - math.lgamma(nu / 2))
        parameters["omega"] += parameters["alpha"] * (mean_abs - math.sqrt(2 / math.pi))
    return {"logLikelihood": result.loglikelihood, "parameters": parameters}


def version():
    compiled = not volatility.rec.__name__.endswith("_python")
    return {"version": f"{arch.__version__}, {'with' if compiled else 'WITHOUT'} its compiled recursions"}


def cold():
    returns = read_data()
    seconds, result = timed(lambda: fit(returns))
    return {"seconds": seconds, "fits": [describe(result)]}


def daily():
    returns, window = read_data(), int(job("WINDOW"))
    seconds, fits = 0, []
    for before in map(int, job("RUNS").split(",")):
        result = fit(returns[before - window : before])
        for end in range(before + 1, before + 1 + int(job("DAYS"))):
            start = warm_start(result) if result.convergence_flag == 0 else None
            began = time.process_time()
            result = fit(returns[end - window : end], start)
            seconds += time.process_time() - began
            fits.append(describe(result))
    return {"seconds": seconds / len(fits), "fits": fits}


def time_test(test, *losses, **options):
    def work():
        made = test(*losses, reps=int(job("DRAWS")), block_size=int(job("BLOCK")), seed=1, **options)
        made.compute()
        return made

    return timed(work)


def mcs():
    seconds, test = time_test(MCS, read_data(), size=0.1, method={"max": "max", "range": "R"}[job("STATISTIC")])
    return {"seconds": seconds, "included": [int(model) for model in test.included]}


def spa():
    losses = read_data()
    seconds, test = time_test(SPA, losses[:, 0], losses[:, 1:])
    return {"seconds": seconds, "pValue": test.pvalues["consistent"], "upperPValue": test.pvalues["upper"]}


warnings.simplefilter("ignore")
TASKS = {"version": version, "cold": cold, "daily": daily, "mcs": mcs, "spa": spa}
print(json.dumps(TASKS[job("TASK")]()))
