"""`python -m proofs` is the `proofs` command."""

from proofs.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
