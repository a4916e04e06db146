"""Machine checks of online matching with stochastic rewards.

The names in `__all__` are the public interface. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Public name -> its module, which is imported on first use.
_PUBLIC = {
    "Gain": "proofs.analysis.gain",
    "InputError": "proofs.errors",
    "read_gain": "proofs.cli.gain_file",
    "write_gain": "proofs.cli.gain_file",
    "read_instance": "proofs.cli.instance_file",
    "constants": "proofs.paper.constants",
    "recheck_certificate": "proofs.cli.recheck",
    "Certificate": "proofs.runner.certificate",
    "verify": "proofs.runner.engine",
    "Interrupted": "proofs.runner.engine",
    "survey": "proofs.runner.survey",
    "write_report": "proofs.cli.output",
    "read_certificate": "proofs.runner.stored",
    "diff": "proofs.runner.compare",
    "Change": "proofs.runner.compare",
}

__all__ = sorted(_PUBLIC)

if TYPE_CHECKING:  # the same table, for type checkers and editors
    from proofs.analysis.gain import Gain as Gain
    from proofs.errors import InputError as InputError
else:

    def __getattr__(name):
        if name not in _PUBLIC:
            raise AttributeError(f"module 'proofs' has no attribute {name!r}")
        return getattr(import_module(_PUBLIC[name]), name)

    def __dir__():
        return __all__
