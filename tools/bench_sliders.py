"""Time the sliders in a real JupyterLab. The benchmark itself is benchmarks/sliders.py."""

import runpy
from pathlib import Path

runpy.run_path(str(Path(__file__).parent / "benchmarks" / "sliders.py"), run_name="__main__")
