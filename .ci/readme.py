"""Run the Python snippets of README.md, as they are written.

Each runs by itself in a temporary folder that holds the releases of datasets/.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

LIBRARIES = ("pandas", "duckdb")


def main() -> None:
    readme = Path("README.md").read_text(encoding="utf-8")
    snippets = re.findall(r"^```python\n(.*?)^```", readme, re.DOTALL | re.MULTILINE)
    for library in LIBRARIES:
        if not any(f"import {library}" in snippet for snippet in snippets):
            sys.exit(f"readme.py: no python block of README.md imports {library}")

    with tempfile.TemporaryDirectory() as folder:
        for release in Path("datasets").glob("*/v*"):
            shutil.copytree(release, folder / release)
        for number, snippet in enumerate(snippets, 1):
            print(f"README.md, python block {number}:", flush=True)
            command = [sys.executable, "-c", snippet]
            if subprocess.run(command, cwd=folder, check=False).returncode:
                sys.exit(f"readme.py: this block failed:\n{snippet}")


if __name__ == "__main__":
    main()
