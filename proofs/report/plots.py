"""Line plots of a certificate's figure data, as SVG that the page's style sheet colours."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import tostring

import leather

SIZE = (460, 270)


@dataclass(frozen=True)
class _Span:
    """A scale that ends at its first and last tick. leather's own pads both ends."""

    ticks: Mapping[float, str]

    def contains(self, value: float) -> bool:
        return min(self.ticks) - 1e-9 <= value <= max(self.ticks) + 1e-9

    def project(self, value: float, start: float, end: float) -> float:
        low, high = min(self.ticks), max(self.ticks)
        return round(start + (end - start) * (value - low) / (high - low), 1)


def plot(data: Mapping[str, Any]) -> str:
    """The inside of an <svg> of `SIZE`. With `x_ticks`, the x axis is logarithmic."""
    logarithmic = "x_ticks" in data
    lines = [
        [(math.log(x) if logarithmic else x, y) for x, y in series["points"]]
        for series in data["series"]
    ]
    xs, ys = ([point[axis] for line in lines for point in line] for axis in (0, 1))
    x_ticks = {math.log(x): str(text) for x, text in data["x_ticks"]} if logarithmic else _ticks(xs)
    y_ticks = _ticks(ys)
    chart = leather.Chart()
    chart.set_x_scale(_Span(x_ticks))
    chart.set_y_scale(_Span(y_ticks))
    chart.add_x_axis([*x_ticks], lambda value, *_: x_ticks[value], data["x"])
    chart.add_y_axis([*y_ticks], lambda value, *_: y_ticks[value], data["y"])
    for line in lines:
        chart.add_line(line, name=" ")
    drawing = chart.to_svg_group(SIZE[0] + 20, SIZE[1] + 48)  # its margins are cut off below
    body = drawing[-1][-1]  # without the background and the legend: the page sets its own
    body.set("transform", "translate(6 10)")
    for index, group in enumerate(body.findall(".//g[@class='series lines']")):
        group.set("class", f"series s{index}")
    for element in body.iter():
        element.attrib = {name: value for name, value in element.items() if value}
    return tostring(body, "unicode")


def _ticks(values: list[float]) -> dict[float, str]:
    """About five round numbers that span the values."""
    low, high = min(values), max(values)
    rough = (high - low or 1) / 6
    power = math.floor(math.log10(rough))
    step = next(m * 10.0**power for m in (1, 2, 5, 10) if m * 10.0**power >= rough)
    first = math.floor(round(low / step, 6))
    last = max(math.ceil(round(high / step, 6)), first + 1)
    return {i * step: f"{i * step:.6g}".replace("-", "−") for i in range(first, last + 1)}
