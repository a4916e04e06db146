"""The small changes to one source file: mutmut's, and a few that matter to a proof checker."""

import ast
import re
from collections import Counter
from dataclasses import dataclass
from difflib import ndiff

from mutmut.mutation.file_mutation import create_mutations

OPPOSITES = [
    *(("min", "max"), ("any", "all"), ("floor", "ceil"), ("lower", "upper")),
    *(('">="', '">"'), ('"and"', '"or"'), ("accepted", "undecided")),
]
SWAPS = dict(OPPOSITES) | {b: a for a, b in OPPOSITES}


@dataclass(frozen=True)
class Mutant:
    name: str  # the function and the changed text, so that it outlives edits elsewhere
    path: str
    lines: range
    source: str


def mutants(path, source):
    lines = source.splitlines(keepends=True)
    tree = ast.parse(source)
    seen, names = {ast.dump(tree)}, Counter()
    for (first, start, last, end), text in sorted([*_mutmuts(path, source), *_own(tree, lines)]):
        before = "".join(lines[first - 1 : last])
        after = lines[first - 1][:start] + text + lines[last - 1][end:]
        if after.count("None") > before.count("None") or text.endswith("= None"):
            continue  # nearly always a crash or a lost message
        changed = "".join([*lines[: first - 1], after, *lines[last:]])
        if (shape := ast.dump(ast.parse(changed))) not in seen:
            seen.add(shape)
            name = f"{_place(path, tree, first)}: {_change(before, after)}"
            names[name] += 1
            name += f" ({names[name]})" if names[name] > 1 else ""
            yield Mutant(name, path, range(first, last + 1), changed)


def _mutmuts(path, source):
    """mutmut passes over a decorated function, so it is not shown the decorators."""
    module, mutations, *_ = create_mutations(path, re.sub(r"(?m)^ *@.*[^(\n]$", "", source))
    for each in mutations:
        at = each.source_span
        span = (at.start_line, at.start_column, at.end_line, at.end_column)
        yield span, module.code_for_node(each.mutated_node)


def _own(tree, lines):
    """Drop a statement, or put a word's opposite in its place."""

    def span(node):  # ast counts columns in bytes
        start = len(lines[node.lineno - 1].encode()[: node.col_offset].decode())
        end = len(lines[node.end_lineno - 1].encode()[: node.end_col_offset].decode())
        return node.lineno, start, node.end_lineno, end

    quoted = {n for f in ast.walk(tree) if isinstance(f, ast.JoinedStr) for n in ast.walk(f)}
    for node in ast.walk(tree):
        is_effect = isinstance(node, ast.Expr) and not isinstance(node.value, ast.Constant)
        if is_effect or isinstance(node, ast.AugAssign | ast.Raise):
            yield span(node), "pass"
        elif isinstance(node, ast.Name | ast.Attribute | ast.Constant) and node not in quoted:
            _, _, line, end = span(node)
            word = getattr(node, "id", None) or getattr(node, "attr", None) or f'"{node.value}"'
            if word in SWAPS and lines[line - 1][:end].endswith(word):
                yield (line, end - len(word), line, end), SWAPS[word]


def _place(path, tree, line):
    names, node = [path.removeprefix("proofs/").removesuffix(".py").replace("/", ".")], tree
    while isinstance(node, ast.Module | ast.ClassDef):
        node = next((n for n in node.body if n.lineno <= line <= n.end_lineno), None)
        names += [node.name] if hasattr(node, "name") else []
    return ".".join(names)


def _change(before, after):
    old, new = (
        [" ".join(line.partition("  # ")[0].split()) for line in text.splitlines()]
        for text in (before, after)
    )
    if new == ["pass"]:
        return f"without {old[0]}"
    difference = list(ndiff(old, new))
    added, removed = ([line[2:] for line in difference if line[0] == sign] for sign in "+-")
    return " ".join(added) or f"without {' '.join(removed)}"
