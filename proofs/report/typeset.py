"""Mathematics for a page: sub- and superscripts in prose, and LaTeX as MathML."""

import html
import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

# θ_u, x_uv, θ_{−u}, e^(−ℓ), ℓ^∞. The base is a lone letter or a bracket, so snake_case is spared.
_SCRIPT = re.compile(
    r"""
    (?<=[\w)\]}∫∑′\u0304]) (?<![A-Za-z]{2}) (?<!_.) (?<!_) (?P<sub>_) (?:
        \{(?P<a>[^{}]*)\} | \((?P<b>[^()]*)\)
        | (?P<c> [A-Za-z]{1,3}′?(?![A-Za-z_]) | \d+ | [^\W_a-zA-Z] | ∞ )
    ) | (?<=\S) \^ (?:
        \{(?P<d>[^{}]*)\} | \((?P<e>(?:[^()]|\([^()]*\))*)\)
        | (?P<f> −?\d+(?:\.\d+)? | [^\W_](?![A-Za-z]) | [∞*+] )
    )
    """,
    re.VERBOSE,
)

_TAGS = {
    *("mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mstyle", "mpadded"),
    *("msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"),
}
_ATTRIBUTES = {
    *("stretchy", "fence", "form", "accent", "width", "minsize", "maxsize", "linethickness"),
    *("mathvariant", "displaystyle", "scriptlevel", "movablelimits", "columnalign"),
}
_TALL = {"mfrac", "mtable", "munder", "munderover", "msqrt"}
_BREAKS = set("+−=<>≤≥≠∧∨⇒⇔")


def scripts(text: str, escape: Callable[[str], str]) -> str:
    """`text` through `escape`, with <sub> and <sup> for the scripts that are unmistakable."""
    parts, done = [], 0
    for match in _SCRIPT.finditer(text):
        tag = "sub" if match["sub"] else "sup"
        inner = next(match[group] for group in "abcdef" if match[group] is not None)
        parts += [escape(text[done : match.start()]), f"<{tag}>{scripts(inner, escape)}</{tag}>"]
        done = match.end()
    return "".join([*parts, escape(text[done:])])


def mathml(latex: str) -> str:
    """The formula as <math> elements, one for each term, so that a narrow page can wrap it."""
    try:
        (row,) = convert_to_element(latex.replace(r"\int\limits", r"\int"))
    except Exception:  # the converter's errors share no base class
        return f"<code>{html.escape(latex)}</code>"
    lines: list[Element] = []
    after_operator = True
    for term in _clean(row):
        operator = term.tag == "mo" and term.text in _BREAKS
        if not lines or (operator and not after_operator):
            lines.append(Element("math", displaystyle="true"))
        if operator:
            term.set("form", "prefix" if after_operator else "infix")
        lines[-1].append(term)
        after_operator = operator
    return "<wbr>".join(tostring(line, "unicode", short_empty_elements=False) for line in lines)


def _clean(element: Element) -> Element:
    """A copy with layout alone. The converter passes links, styles and raw text through."""
    copy = Element(
        element.tag if element.tag in _TAGS else "mrow",
        {name: value for name, value in element.items() if name in _ATTRIBUTES},
    )
    copy.text = html.unescape(element.text or "")
    if copy.tag == "mo" and len(copy.text) > 1 and copy.text.isalpha():
        copy.attrib.update(lspace="0.1em", rspace="0")  # max(…), not max (…)
    if copy.tag == "mi" and re.fullmatch("[Α-Ω]", copy.text):
        copy.set("mathvariant", "normal")  # as in TeX
    copy.extend([_clean(child) for child in element])
    if not any(part.tag in _TALL or part.text in ("∫", "∑") for part in copy.iter()):
        for bracket in copy.findall("mo[@stretchy='true'][@fence]"):
            bracket.set("stretchy", "false")  # a stretched bracket is set loosely
    return copy
