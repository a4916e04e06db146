"""`proofs diff`: what changed between two certificates."""

import argparse
from dataclasses import asdict

from proofs.cli import terminal


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a certificate.json, or the folder of one")
    parser.add_argument("new", metavar="NEW", help="the same, to compare with it")


def run(args: argparse.Namespace) -> int:
    from proofs.runner.compare import diff
    from proofs.runner.stored import read_certificate

    changes = diff(read_certificate(args.old), read_certificate(args.new))
    worse = dict.fromkeys(change.subject for change in changes if change.direction == "worse")
    if args.json:
        terminal.print_json({"worse": bool(worse), "changes": [asdict(c) for c in changes]})
        return 1 if worse else 0
    if worse:
        print(terminal.plain(f"Worse: {', '.join(worse)}."))
    else:
        print("Nothing got worse." if changes else "No verdict, grade or constant changed.")
    for change in changes:
        print(terminal.plain(f"{change.direction:<8} {change.subject}: {change.what}"))
        if change.affects:
            print(terminal.plain(f"{'':<8}   resting on it: {', '.join(change.affects)}"))
    return 1 if worse else 0
