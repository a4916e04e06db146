"""Line plots of a certificate's figure data, as SVG that the page's style sheet colours."""

import math
import re
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import tostring

import leather

SIZE = (460, 310)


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
    chart.add_x_scale(min(x_ticks), max(x_ticks))
    chart.add_y_scale(min(y_ticks), max(y_ticks))
    chart.add_x_axis([*x_ticks], lambda value, *_: x_ticks[value], data["x"])
    chart.add_y_axis([*y_ticks], lambda value, *_: y_ticks[value], data["y"])
    for line in lines:
        chart.add_line(line, name=" ")
    drawing = chart.to_svg_group(*SIZE)
    body = drawing[-1][-1]  # without the background and the legend: the page sets its own
    body.set("transform", "translate(14 14)")
    for index, group in enumerate(body.findall(".//g[@class='series lines']")):
        group.set("class", f"series s{index}")
    for element in body.iter():
        for name, value in element.items():
            if value:
                element.set(name, re.sub(r"(\.\d)\d+(?!\d|e)", r"\1", value))
            else:
                del element.attrib[name]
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
