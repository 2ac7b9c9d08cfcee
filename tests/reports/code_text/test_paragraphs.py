import pytest
from support.codes import DOCUMENTS, NUMBERS, write_code

from chargebook.reports.legal.code_text.paragraphs import read_code


@pytest.mark.parametrize("name", DOCUMENTS)
def test_paragraphs_are_cited_by_their_numbers(name):
    code = read_code(write_code("code.docx", DOCUMENTS[name]))
    assert [paragraph.number for paragraph in code.paragraphs] == NUMBERS[name]
