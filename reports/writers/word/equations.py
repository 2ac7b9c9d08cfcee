"""Word's native equations."""

from xml.sax.saxutils import escape

from chargebook.engine.maths import Math, broken, broken_cases
from chargebook.reports.model.blocks import printable

_LINE = 62  # letters
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'


def equation(math: Math, is_displayed: bool = False) -> str:
    """In several lines if it is long, as LibreOffice does not wrap an equation. Word joins lines with no break."""
    lines = [f"<m:oMath>{_part(line)}</m:oMath>" for line in broken(math, _LINE)]
    if is_displayed:
        lines = [
            f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{line}</m:oMathPara>' for line in lines
        ]
    return "<w:r><w:br/></w:r>".join(lines)


def _text(text: str, style: str = "") -> str:
    # As normal text, or LibreOffice would take an underscore or a £ for its own markup.
    content = f'<m:t xml:space="preserve">{escape(printable(text))}</m:t>'
    return f"<m:r><m:rPr><m:nor/></m:rPr><w:rPr>{_FONT}{style}</w:rPr>{content}</m:r>"


def _cases(choice: Math) -> str:
    """A brace, and then a column of values beside a column of conditions."""
    rows = ""
    for value, condition in broken_cases(choice, _LINE - 8):
        # LibreOffice takes an empty cell for a mistake.
        rows += f"<m:mr><m:e>{_part(value) or _text(' ')}</m:e><m:e>{_text('  ')}{_part(condition)}</m:e></m:mr>"
    columns = '<m:mcs><m:mc><m:mcPr><m:count m:val="2"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs>'
    brace = '<m:begChr m:val="{"/><m:endChr m:val=""/>'
    return f"<m:d><m:dPr>{brace}</m:dPr><m:e><m:m><m:mPr>{columns}</m:mPr>{rows}</m:m></m:e></m:d>"


def _part(math: Math) -> str:
    if math.shape == "cases":
        return _cases(math)
    parts = [_part(part) for part in math.parts]
    match math.shape:
        case "symbol":
            return _text(math.text, "<w:i/>")
        case "number" | "word":
            return _text(math.text)
        case "sign":
            return f"<m:r><w:rPr>{_FONT}</w:rPr><m:t>{escape(math.text)}</m:t></m:r>"
        case "fraction":
            return f"<m:f><m:num>{parts[0]}</m:num><m:den>{parts[1]}</m:den></m:f>"
        case "power":
            return f"<m:sSup><m:e>{parts[0]}</m:e><m:sup>{parts[1]}</m:sup></m:sSup>"
        case "subscript":
            return f"<m:sSub><m:e>{parts[0]}</m:e><m:sub>{parts[1]}</m:sub></m:sSub>"
        case "fence":
            brackets = f'<m:begChr m:val="{math.text[0]}"/><m:endChr m:val="{math.text[1]}"/>'
            return f"<m:d><m:dPr>{brackets}</m:dPr><m:e>{parts[0]}</m:e></m:d>"
        case "sigma":
            has_index = bool(math.parts[0].text or math.parts[0].parts)
            below = parts[0] if has_index else ""
            hidden = "" if has_index else '<m:subHide m:val="1"/>'
            settings = f'<m:chr m:val="∑"/><m:limLoc m:val="undOvr"/>{hidden}<m:supHide m:val="1"/>'
            return (
                f"<m:nary><m:naryPr>{settings}</m:naryPr><m:sub>{below}</m:sub><m:sup/><m:e>{parts[1]}</m:e></m:nary>"
            )
    # LibreOffice takes a sign at the start of a line for a mistake, unless something stands before it.
    if parts and math.parts[0].shape == "sign":
        parts.insert(0, _text("\u200b"))
    return "".join(parts)
