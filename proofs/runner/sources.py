"""Where the suite's code is, and a digest that ties a certificate to one version of it."""

from hashlib import sha256
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def checks_root() -> Path:
    """The folder that holds checks/: the package in a wheel, its parent in a checkout."""
    return PACKAGE if (PACKAGE / "checks").is_dir() else PACKAGE.parent


def digest() -> str:
    """Of the code, claims and stored functions. A wheel and any checkout of it give the same."""
    files = {}
    for root, folder in ((PACKAGE.parent, PACKAGE), (checks_root(), checks_root() / "checks")):
        for path in folder.rglob("*"):
            name = path.relative_to(root).as_posix()
            counted = "/." not in name and not name.startswith("proofs/checks/")
            if counted and path.suffix in (".py", ".json") and path.is_file():
                files[name] = sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
    listing = "".join(f"{files[name]}  {name}\n" for name in sorted(files))
    return sha256(listing.encode("utf-8", "surrogateescape")).hexdigest()
