"""Times multipletau on the photons that correlator.js wrote."""
import json
import sys
import time

import multipletau
import numpy as np

task = json.load(sys.stdin)
bins = np.bincount((np.fromfile(task["path"]) * (task["tick"] / 1e-6)).astype(np.int64)).astype(float)
seconds = []
for _ in range(3):
    started = time.perf_counter()
    curve = multipletau.autocorrelate(bins, m=16, deltat=1e-6, normalize=True)
    seconds.append(time.perf_counter() - started)
lag, g = curve[np.argmin(abs(curve[:, 0] - 32e-6))]
json.dump({"seconds": min(seconds), "lag": lag, "g": g}, sys.stdout)
