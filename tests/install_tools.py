"""Install the development tools that the running Sage lacks into a folder, leaving that Sage as it is."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

# Each module, with the requirement that brings it.
TOOLS = {
    **{name: name for name in ["pytest", "hypothesis", "tqdm", "distributed", "sphinx"]},
    # Only the manual needs it, so the tests still run on a Python that is too old for it.
    "math_core": "math-core~=0.9.0; python_version >= '3.10'",
}

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    if missing := [requirement for module, requirement in TOOLS.items() if find_spec(module) is None]:
        print(f"Installing into {folder}:", *[requirement.split(";")[0] for requirement in missing], flush=True)
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]
        subprocess.run([*pip, "--upgrade", "--target", str(folder), *missing], check=True)
