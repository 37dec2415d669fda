"""Times scivol. ../peers.js describes the job and the answer."""

import numpy as np
import scivol
from jobs import answer, job

MODELS = {
    "garch-normal": (scivol.GARCH, scivol.Normal),
    "gjr-t": (scivol.GJRGARCH, scivol.StudentT),
}


def fit(returns, _start):
    """It takes no starting values. A constant mean is a regression on ones."""
    volatility, law = MODELS[job("MODEL")]
    model = volatility(1, 1) + law()
    if job("MEAN") == "zero":
        return model.fit(returns)
    return (scivol.ARX(0, constant=False) + model).fit(returns, x=np.ones(len(returns)))


def describe(result):
    if not result.converged:
        return {}
    recursion = result.garch_params
    parameters = {"omega": recursion.omega, "alpha": recursion.alpha[0], "beta": recursion.beta[0]}
    if job("MODEL") == "gjr-t":
        parameters.update(gamma=recursion.gamma[0], nu=result.dist_params.nu)
    if job("MEAN") != "zero":
        parameters["mu"] = result.params[0]
    return {
        "logLikelihood": float(result.log_likelihood),
        "parameters": {name: float(x) for name, x in parameters.items()},
    }


answer(fit, describe, version=lambda: {"version": scivol.__version__})
