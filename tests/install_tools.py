"""Install the development tools that the running Sage lacks into a folder, leaving that Sage as it is."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

TOOLS = ["pytest", "hypothesis", "tqdm", "distributed", "sphinx"]

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    if missing := [tool for tool in TOOLS if find_spec(tool) is None]:
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]
        subprocess.run([*pip, "--upgrade", "--target", str(folder), *missing], check=True)
