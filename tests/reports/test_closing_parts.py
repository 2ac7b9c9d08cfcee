import chargebook


def _words(ruleset, **options):
    return " ".join(chargebook.text(ruleset, **options).render("markdown").split())


def test_an_instruction_gives_the_new_number_and_no_term_defines_itself():
    page = _words("cmp264/wacm4", amended_only=True)
    assert "In paragraph 14.17.12 (renumbered 14.17.16), before “demand tariffs” insert “gross”." in page
    assert "has the meaning given in paragraph 14.15.113(b)" in page
    assert "avoided GSP Infrastructure" not in page


def test_a_clause_that_editions_share_follows_a_change_made_elsewhere(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text("format: 1\nid: a\ntitle: A\namends: cusc/2016\namendments:\n- {set: TRR, display: QQQ}\n")
    before = _words("cusc/2016")
    after = _words(path)
    assert before.count(";TRR = the revenue") > 1
    assert after.count(";QQQ = the revenue") == before.count(";TRR = the revenue")
