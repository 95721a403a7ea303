"""Fits the curves on standard input with SciPy's MINPACK and an analytic Jacobian; prints the time and each χ²."""
import json
import sys
import time

import numpy as np
from scipy.optimize import leastsq

job = json.load(sys.stdin)
x = np.array(job["x"])
axial = 1 / job["kappa"] ** 2


def parts(p):
    n, tau_d, t, tau_t, _ = p
    u = x / tau_d
    lateral, along = 1 / (1 + u), 1 / (1 + axial * u)
    diffusion = lateral * np.sqrt(along) / n
    dark = np.exp(-x / tau_t) * diffusion
    return u, lateral, along, dark, diffusion + t / (1 - t) * dark


def residuals(p, y, weight):
    return (parts(p)[-1] + p[4] - y) * weight


def jacobian(p, y, weight):
    n, tau_d, t, tau_t, _ = p
    u, lateral, along, dark, g = parts(p)
    by_tau_d = g * u * (lateral + 0.5 * axial * along) / tau_d
    return np.array([-g / n, by_tau_d, dark / (1 - t) ** 2, dark * x * (t / (1 - t) / tau_t**2), np.ones_like(x)]) * weight


curves = [(np.array(curve["y"]), 1 / np.array(curve["sigma"])) for curve in job["curves"]]
with np.errstate(all="ignore"):
    started = time.perf_counter()
    fits = [leastsq(residuals, job["start"], curve, jacobian, col_deriv=True, full_output=True) for curve in curves]
    seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, "chiSquares": [float(np.nan_to_num(fit[2]["fvec"] @ fit[2]["fvec"], nan=1e300)) for fit in fits]}))
