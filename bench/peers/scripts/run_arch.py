"""Times Python's arch. ../peers.js describes the job and the answer."""

import math

import arch
import numpy as np
from arch.bootstrap import MCS, SPA
from arch.univariate import volatility
from jobs import answer, job, read_data, timed

MODELS = {
    "garch-normal": {},
    "gjr-t": {"o": 1, "dist": "t"},
    "egarch-t": {"vol": "EGARCH", "o": 1, "dist": "t"},
    "aparch-t": {"vol": "APARCH", "o": 1, "dist": "t"},
    "figarch-t": {"vol": "FIGARCH", "dist": "t"},
}


def fit(returns, start):
    """Standard errors wait until they are asked for."""
    model = arch.arch_model(returns, mean=job("MEAN"), rescale=False, **MODELS[job("MODEL")])
    return model.fit(disp="off", show_warning=False, starting_values=start)


def warm_start(result):
    """arch drops a start that is outside a bound by a rounding error, so this one lies a hair inside."""
    if result.convergence_flag != 0:
        return None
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


answer(fit, describe, warm_start, version=version, mcs=mcs, spa=spa)
