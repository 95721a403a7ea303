"""The fit of reconvolution.js as it is usually written with SciPy: FFT convolution and deviance residuals."""
import json
import sys
import time

import numpy as np
from scipy.optimize import least_squares
from scipy.signal import fftconvolve
from scipy.special import xlogy

task = json.load(sys.stdin)
y, step, start = np.array(task["y"]), task["step"], task["start"]
response = np.array(task["counts"]) / np.sum(task["counts"])
channels = np.arange(len(y))


def residuals(p):
    tau1, tau2, a1, a2, shift, background = p
    decay = a1 * np.exp(-channels / tau1) + a2 * np.exp(-channels / tau2)
    decay[0] /= 2
    shifted = np.interp(channels - shift, channels, response, left=0, right=0)
    model = np.maximum(background + fftconvolve(shifted, decay)[: len(y)], 1e-12)
    return np.sign(y - model) * np.sqrt(np.maximum(0, 2 * (model - y + xlogy(y, y / model))))


first = [start["tau1"] / step, start["tau2"] / step, start["a1"], start["a2"], start["shift"] / step, start["background"]]
seconds = []
for _ in range(10):
    started = time.perf_counter()
    fit = least_squares(residuals, first, bounds=([0, 0, 0, 0, -np.inf, 0], np.inf), x_scale="jac")
    seconds.append(time.perf_counter() - started)
json.dump({"seconds": min(seconds), "tau1": fit.x[0] * step}, sys.stdout)
