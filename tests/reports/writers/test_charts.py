"""Charts are to scale, stay within their frame, and are numbered and described in every format."""

import io
from math import nan

import docx
import numpy as np
import pytest
from lxml import etree
from lxml.html import fromstring

from chargebook.reports.model.blocks import ByYear, Chart, Document, Number, Row, Table, line
from chargebook.reports.writers import html, markdown
from chargebook.reports.writers.charts.description import description
from chargebook.reports.writers.charts.layout import scene_of
from chargebook.reports.writers.charts.scene import WIDTH, width_of
from chargebook.reports.writers.charts.svg import svg
from chargebook.reports.writers.word import writer as word

BILL = Chart("waterfall", "My bill", "£", ["Bill"], ["Before", "Peak", "Residual", "After"], [[100, 50, -200, -50]], 0)
LONG = "Suppliers of half-hourly metered demand in the North of Scotland, after every adjustment " * 2


def bar_ends(chart, zero):
    """The left and right of each bar, from the left of one of them and in widths of that one."""
    bars = [[x for x, _ in shape.points] for shape in scene_of(chart).shapes if shape.fill]
    ends = np.array([(min(bar), max(bar)) for bar in bars])
    return (ends - ends[zero, 0]) / (ends[zero, 1] - ends[zero, 0])


def test_each_step_of_a_waterfall_starts_where_the_last_ended():
    assert 100 * bar_ends(BILL, 0) == pytest.approx(np.array([[0, 100], [100, 150], [-50, 150], [-50, 0]]))


def test_a_waterfall_says_when_its_scale_is_cut():
    large = BILL._replace(values=[[1e6, 50, -200, 1e6 - 150]])
    assert "does not start at zero" in svg(large)
    assert "does not start at zero" not in svg(BILL)


@pytest.mark.parametrize(("series", "points", "values"), [("a", "xyz", [[4, -2, 1]]), ("abc", "x", [[4], [-2], [1]])])
def test_bars_run_from_zero(series, points, values):
    chart = Chart("bars", "Change", "£m", list(series), list(points), values)
    assert 4 * bar_ends(chart, 0) == pytest.approx(np.array([[0, 4], [-2, 0], [0, 1]]))


@pytest.mark.parametrize("count", [1, 4, 25])
@pytest.mark.parametrize("kind", ["bars", "ranked", "stacked", "heat", "multiples"])
def test_long_labels_gaps_and_negative_figures_stay_in_the_frame(kind, count):
    points = ["<a> & b"] if kind == "ranked" else [LONG, "<a> & b", "c"]
    values = np.random.default_rng(count).normal(0, 1e6, (count, len(points)))
    values[1:2, 0] = nan
    chart = Chart(kind, "Change", "£", [f"{n} {LONG}" for n in range(count)], points, values.tolist())
    scene = scene_of(chart)
    corners = [point for shape in scene.shapes for point in shape.points]
    for label in scene.labels:
        width = 0 if label.angle else width_of(label.text, label.size)
        left = label.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        corners += [(left, label.at[1]), (left + width, label.at[1])]
    assert [(x, y) for x, y in corners if not (-1 <= x <= WIDTH + 1 and -1 <= y <= scene.height + 1)] == []
    assert {etree.QName(each).localname for each in etree.fromstring(svg(chart))} <= {
        *("rect", "polygon", "polyline", "text")
    }


def test_alt_text_gives_what_the_chart_shows():
    assert description(BILL) == (
        "Waterfall chart: My bill, in £. From Before to After, the total falls from 100 to -50. "
        "Largest step up: +50 (Peak). Largest step down: -200 (Residual)."
    )
    bars = Chart("bars", "Change", "£m", ["A", "B"], ["North", "South"], [[1, -3], [2, nan]])
    assert "Highest: +2.0 (B, North). Lowest: -3.0 (A, South)." in description(bars)


def test_captions_have_the_same_numbers_in_every_format():
    def table(caption, indent=0):
        return Table(["Zone", "£"], [Row(["1", Number(1, 0)])], line(caption), indent)

    years = ByYear({"2018/19": [table("Early")], "2019/20": [table("Focus")]}, "2019/20")
    document = Document("Report", [table("First"), BILL, table("Legal", 1), years, table("Last"), BILL])
    captions = ["Table 1: First", "Figure 1: My bill (£)", "Legal", "Table 2: Focus", "Table 3: Last"]
    captions.append("Figure 2: My bill (£)")

    page = fromstring(html.write(document))
    assert [each.text_content() for each in page.xpath("//figcaption[not(ancestor::*[@hidden])]")] == captions
    assert page.xpath("//img/@alt") == [description(BILL)] * 2

    paper = docx.Document(io.BytesIO(word.write(document)))
    assert [each.text for each in paper.paragraphs if each.style.name == "Caption"] == [*captions, "Table 4: Early"]
    assert paper.element.xpath("//wp:docPr/@descr") == [description(BILL)] * 2
    assert paper.element.xpath("//w:instrText/text()").count(r" SEQ Figure \* ARABIC ") == 2

    pictures = {}
    lines = markdown.write(document, "report", pictures).replace("<b>", "").replace("</b>", "").splitlines()
    assert [text for text in lines if text in captions] == captions
    assert f"![{description(BILL)}](report-chart-2.png)" in lines
    assert pictures["report-chart-2.png"].startswith(b"\x89PNG")
