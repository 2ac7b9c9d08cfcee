import subprocess
import sys

import pytest

# The signal comes as the module is looked for, and the library makes an error of it, as compiled ones do.
SCRIPT = """
import signal, sys

class Interrupter:
    def find_spec(self, name, *_):
        if name == sys.argv[-1]:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError(name)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupter())
from chargebook.cli.main import main
main()
"""


@pytest.mark.parametrize("arguments", ["list click", "list numpy", "--help numpy"])
def test_ctrl_c_during_imports_ends_quietly(arguments):
    done = subprocess.run([sys.executable, "-c", SCRIPT, *arguments.split()], capture_output=True, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")
