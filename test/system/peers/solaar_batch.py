"""Runs Solaar's command line once for each JSON list on stdin. Starting Python anew takes seconds under emulation."""

import contextlib
import gc
import io
import json
import sys

sys.path.insert(0, "/usr/share/solaar/lib")
import solaar.cli  # noqa: E402
from logitech_receiver import Device  # noqa: E402

for line in sys.stdin:
    output, error = io.StringIO(), ""
    with contextlib.redirect_stdout(output):
        try:
            solaar.cli.run(json.loads(line))
        except SystemExit as failure:
            error = str(failure)
    # As at the end of a process, the nodes are closed.
    Device.instances.clear()
    gc.collect()
    print(json.dumps({"stdout": output.getvalue(), "error": error}), flush=True)
