"""Builds small Word files that stand for a user's code. The wording is made up.

`write_code(path, DOCUMENTS[name])` writes one. `NUMBERS[name]` are the numbers that its paragraphs are cited by.
"""

import itertools
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
NAMESPACES = f'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="{OFFICE}/math"'
EARLIER = "Code administrator"
EQUATION = "<m:oMath><m:r><m:t>x=1</m:t></m:r></m:oMath>"
_ids = itertools.count(1)


def run(text, bold=False):
    content = '</w:t><w:tab/><w:t xml:space="preserve">'.join(escape(text).split("\t"))
    properties = "<w:rPr><w:b/></w:rPr>" if bold else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{content}</w:t></w:r>'


def _runs(pieces):
    return "".join(piece if piece.startswith(("<w:", "<m:")) else run(piece) for piece in pieces)


def revision(kind, content="", author=EARLIER):
    return f'<w:{kind} w:id="{next(_ids)}" w:author="{author}" w:date="2020-01-01T00:00:00Z">{content}</w:{kind}>'


def inserted(*pieces, author=EARLIER):
    return revision("ins", _runs(pieces), author)


def deleted(*pieces, author=EARLIER):
    content = _runs(pieces).replace("w:t ", "w:delText ").replace("w:t>", "w:delText>")
    return revision("del", content.replace("w:instrText", "w:delInstrText"), author)


def field(code, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f'{begin}<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>{separate}{run(result)}{end}'


def bookmark(name, *pieces):
    number = next(_ids)
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{_runs(pieces)}<w:bookmarkEnd w:id="{number}"/>'


def paragraph(*pieces, style=None, number=None, mark=None, author=EARLIER):
    """A piece is words or XML. `number` is a list and a level. `mark` is "ins" or "del", for a tracked paragraph."""
    properties = f'<w:pStyle w:val="{style}"/>' if style else ""
    if number:
        properties += f'<w:numPr><w:ilvl w:val="{number[1]}"/><w:numId w:val="{number[0]}"/></w:numPr>'
    if mark:
        properties += f"<w:rPr>{revision(mark, author=author)}</w:rPr>"
    return f"<w:p><w:pPr>{properties}</w:pPr>{_runs(pieces)}</w:p>"


def table(*rows):
    content = "<w:tblPr/><w:tblGrid>" + '<w:gridCol w:w="3000"/>' * len(rows[0]) + "</w:tblGrid>"
    for row in rows:
        cells = [cell if cell.startswith("<w:p>") else paragraph(cell) for cell in row]
        content += "<w:tr>" + "".join(f"<w:tc>{cell}</w:tc>" for cell in cells) + "</w:tr>"
    return f"<w:tbl>{content}</w:tbl>"


def _level(depth, pattern, form="decimal", start=1, extra=""):
    content = f'<w:start w:val="{start}"/><w:numFmt w:val="{form}"/>{extra}<w:lvlText w:val="{pattern}"/>'
    return f'<w:lvl w:ilvl="{depth}">{content}</w:lvl>'


def _definition(number, *content):
    return f'<w:abstractNum w:abstractNumId="{number}">{"".join(content)}</w:abstractNum>'


def _list(number, definition, override=""):
    override = override and f'<w:lvlOverride w:ilvl="0">{override}</w:lvlOverride>'
    return f'<w:num w:numId="{number}"><w:abstractNumId w:val="{definition}"/>{override}</w:num>'


def _style(style_id, name, properties="", base=None, kind="paragraph"):
    based_on = f'<w:basedOn w:val="{base}"/>' if base else ""
    content = f'<w:name w:val="{name}"/>{based_on}<w:pPr>{properties}</w:pPr>'
    return f'<w:style w:type="{kind}" w:styleId="{style_id}">{content}</w:style>'


CLAUSES, PLAIN, RESTARTED, FROM_SEVEN, LEGAL, LINKED, LINK_TARGET, BULLETS, CAPITALS, UNBROKEN = range(1, 11)
NUMBERING = "".join(
    [
        _definition(
            1,
            _level(0, "%1", extra='<w:pStyle w:val="Heading1"/>'),
            _level(1, "%1.%2", extra='<w:pStyle w:val="Clause"/>'),
            _level(2, "(%3)", "lowerLetter"),
            _level(3, "(%4)", "lowerRoman"),
        ),
        _definition(2, _level(0, "%1.")),
        _definition(3, _level(0, "Part %1", "upperRoman", 4), _level(1, "%1.%2", extra="<w:isLgl/>")),
        _definition(4, '<w:numStyleLink w:val="Conditions"/>'),
        _definition(5, '<w:styleLink w:val="Conditions"/>', _level(0, "C%1", "decimalZero", 9)),
        _definition(6, _level(0, "•", "bullet")),
        _definition(7, _level(0, "%1"), _level(1, "%1.%2", extra='<w:lvlRestart w:val="0"/>')),
        _list(CLAUSES, 1),
        _list(PLAIN, 2),
        _list(RESTARTED, 2, '<w:startOverride w:val="1"/>'),
        _list(FROM_SEVEN, 2, '<w:startOverride w:val="7"/>'),
        _list(LEGAL, 3),
        _list(LINKED, 4),
        _list(LINK_TARGET, 5),
        _list(BULLETS, 6),
        _list(CAPITALS, 2, '<w:startOverride w:val="26"/>' + _level(0, "%1.", "upperLetter", 26)),
        _list(UNBROKEN, 7),
    ]
)
STYLES = "".join(
    [
        _style("Normal", "Normal"),
        _style("Heading1", "heading 1", '<w:numPr><w:numId w:val="1"/></w:numPr><w:outlineLvl w:val="0"/>'),
        _style("Heading2", "heading 2", '<w:outlineLvl w:val="1"/>'),
        _style("Clause", "Clause", '<w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr>'),
        _style("QuietClause", "Quiet Clause", base="Clause"),
        _style("TOC1", "toc 1"),
        _style("Conditions", "Conditions", f'<w:numPr><w:numId w:val="{LINK_TARGET}"/></w:numPr>', kind="numbering"),
    ]
)


def write_code(path, blocks, **parts):
    """Other parts are given by kind, as their content: footnotes="<w:footnote …>"."""
    parts = {"styles": STYLES, "numbering": NUMBERING, **parts}
    content_type = "application/vnd.openxmlformats-officedocument.wordprocessingml"
    types = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    types += f'<Override PartName="/word/document.xml" ContentType="{content_type}.document.main+xml"/>'
    links = ""
    files = {
        "word/document.xml": f"<w:document {NAMESPACES}><w:body>{''.join(blocks)}<w:sectPr/></w:body></w:document>"
    }
    for kind, content in parts.items():
        root = {"header": "hdr", "footer": "ftr"}.get(kind, kind)
        files[f"word/{kind}.xml"] = f"<w:{root} {NAMESPACES}>{content}</w:{root}>"
        types += f'<Override PartName="/word/{kind}.xml" ContentType="{content_type}.{kind}+xml"/>'
        links += f'<Relationship Id="{kind}" Type="{OFFICE}/relationships/{kind}" Target="{kind}.xml"/>'
    main = f'<Relationship Id="main" Type="{OFFICE}/relationships/officeDocument" Target="word/document.xml"/>'
    files["[Content_Types].xml"] = f'<Types xmlns="{PACKAGE}/content-types">{types}</Types>'
    files["_rels/.rels"] = f'<Relationships xmlns="{PACKAGE}/relationships">{main}</Relationships>'
    files["word/_rels/document.xml.rels"] = f'<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>'
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{content}')
    return Path(path)


DOCUMENTS = {
    "typed": [
        paragraph("3.1\tCharges for water\t2", style="TOC1"),
        paragraph("Charges for water", style="Heading2"),
        paragraph("3.1\tThe Undertaker shall publish its charges each year."),
        paragraph("3.", "2 The standing charge is ", run("£40", bold=True), " for each meter."),
        paragraph("1.5 times that charge is due for a shared meter."),
        paragraph("3.3\tA Customer may appeal against:"),
        paragraph("(a)\tthe reading of a meter; or"),
        paragraph("(b)\ta charge under paragraph 3.2."),
        paragraph("3.3A\tAn appeal costs nothing."),
        paragraph("3.4\tPayment is due within 28 days."),
    ],
    "styles": [
        paragraph("Berths", style="Heading1"),
        paragraph("The Harbour Master shall allot each berth.", style="Clause"),
        paragraph("Dues are set by the length of the vessel.", style="QuietClause"),
        table(["Length", "Rate"], ["Under ten metres", "1.25"]),
        paragraph("Tenders are exempt.", style="Clause", number=(0, 0)),
        paragraph("Pilots", style="Heading1"),
        paragraph("A pilot shall board at the outer buoy.", style="Clause"),
        paragraph("Weather permitting", number=(BULLETS, 0)),
        paragraph("Night work", style="Heading2"),
        paragraph("These words belong to no paragraph."),
        paragraph("The fee is doubled after sunset.", style="Clause"),
    ],
    "restarts": [
        paragraph("Members shall pay a subscription.", number=(PLAIN, 0)),
        paragraph("The Treasurer shall keep accounts.", number=(PLAIN, 0)),
        paragraph("Guests shall sign the book.", number=(FROM_SEVEN, 0)),
        paragraph("Dogs shall be kept on a lead.", number=(FROM_SEVEN, 0)),
        paragraph("Meetings", number=(LEGAL, 0)),
        paragraph("Ten members make a quorum.", number=(LEGAL, 1)),
        paragraph("Elections", number=(LEGAL, 0)),
        paragraph("Voting is by secret ballot.", number=(LEGAL, 1)),
        paragraph("The lease runs for a century.", number=(LINKED, 0)),
        paragraph("The rent is one peppercorn.", number=(LINKED, 0)),
    ],
    "lettered": [
        paragraph("Access", style="Heading1"),
        paragraph("An Operator shall give notice of:", number=(CLAUSES, 1)),
        paragraph("any closure of the line; and", number=(CLAUSES, 2)),
        paragraph("any works, stating:", number=(CLAUSES, 2)),
        paragraph("when they start; and", number=(CLAUSES, 3)),
        paragraph("how long they last.", number=(CLAUSES, 3)),
        paragraph("Notice may be given:", number=(CLAUSES, 1)),
        paragraph("by post; or", number=(CLAUSES, 2)),
        paragraph("by hand.", number=(CLAUSES, 2)),
        paragraph("Late notice has no effect.", number=(CLAUSES, 1)),
    ],
    "split": [
        paragraph("Factors", style="Heading1"),
        paragraph(bookmark("_Ref1", "The secu", run("rity fac", bold=True), "tor is 1", ".8."), style="Clause"),
        paragraph("Subject to paragraph ", field(r"REF _Ref1 \r \h", "1.1"), ", the “Rate” is fixed.", style="Clause"),
        paragraph(deleted("This paragraph was struck out."), style="Clause", mark="del"),
        paragraph("Bills are sent ", deleted("weekly"), inserted("every month"), " by the Agent.", style="Clause"),
        paragraph(inserted("Interest runs from the due date."), style="Clause", mark="ins"),
        paragraph(
            "See ",
            f'<w:hyperlink w:anchor="_Ref1">{run("the first rule")}</w:hyperlink>',
            f'<w:smartTag w:element="place">{run(" for Wales")}</w:smartTag>',
            ", where ",
            EQUATION,
            " holds.",
            style="Clause",
        ),
    ],
}
NUMBERS = {
    "typed": ["3.1", "3.2", "3.3", "3.3(a)", "3.3(b)", "3.3A", "3.4"],
    "styles": ["1", "1.1", "1.2", "2", "2.1", "2.2"],
    "restarts": ["1", "2", "7", "8", "Part IV", "4.1", "Part V", "5.1", "C09", "C10"],
    "lettered": ["1", "1.1", "1.1(a)", "1.1(b)", "1.1(b)(i)", "1.1(b)(ii)", "1.2", "1.2(a)", "1.2(b)", "1.3"],
    "split": ["1", "1.1", "1.2", "1.3", "1.4", "1.5"],
}
