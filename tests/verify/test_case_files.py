"""A case saved in any usual way reads as the clean one does, or says why it cannot."""

import unicodedata

import pytest

from verify.case import load_case, parse_case
from verify.errors import CaseError

TEMPLATE = """title = "{title}"
[parameters]
{name} = "1.2 m"  # a remark
[beam]
length = "{name}"
E = "2.06×10^5 N/mm²"
I = "12 cm^4"
supports = [{{ at = 0, type = "fixed" }}]
"""
WESTERN = TEMPLATE.format(title="Träger à 40°", name="Länge")
KOREAN = TEMPLATE.format(title="외팔보의 처짐", name="길이")
GREEK = TEMPLATE.format(title="Καμψη", name="λ")


def saved(tmp_path, data):
    path = tmp_path / "case.toml"
    path.write_bytes(data)
    return path


def content(case):
    return case.title, case.values(), case.numbers(case.values())


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "codec"),
    [
        *((KOREAN, codec) for codec in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "cp949")),
        (GREEK, "utf-16-le"),
        (GREEK, "utf-16-be"),
        (GREEK, "cp949"),
        (WESTERN, "cp1252"),
        (TEMPLATE.format(title="Plain", name="L"), "cp1252"),
        (TEMPLATE.format(title="Plain", name="L"), "cp949"),
    ],
    ids=lambda value: value[9:14] if len(value) > 20 else value,
)
def test_encodings_and_line_ends(tmp_path, text, codec, line_end):
    case = load_case(saved(tmp_path, text.replace("\n", line_end).encode(codec)))
    assert content(case) == content(parse_case(text))
    assert pytest.approx(206000) == case.numbers(case.values()).section.E
    assert [codec in note for note in case.notes] == ([True] if codec.startswith("cp") else [])


def test_a_code_page_that_cannot_be_told_is_asked_for(tmp_path):
    text = TEMPLATE.format(title="Консольная балка", name="L").replace("×10^5 N/mm²", "e5 MPa")
    with pytest.raises(CaseError, match=r"line 1: .* encoding = "):
        load_case(saved(tmp_path, text.encode("cp1251")))
    stated = load_case(saved(tmp_path, f'encoding = "cp1251"\n{text}'.encode("cp1251")))
    assert (stated.title, stated.notes) == ("Консольная балка", ())


def test_decomposed_letters_are_the_same_names():
    assert content(parse_case(unicodedata.normalize("NFD", KOREAN))) == content(parse_case(KOREAN))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" = ", "\u00a0=\u3000"),
        ("at = 0, ", "\n  at = 0,  # the wall\n  "),
        ('"fixed" }', '"ｆｉｘｅｄ", }'),
        ("title", "```toml\ntitle"),
        ('λ = "1.2 m"', 'λ.value = "1.2 m"\nλ.fixed = True'),
        ('[parameters]\nλ = "1.2 m"', '[parameters.λ]\nvalue = "1.2 m"'),
    ],
)
def test_near_toml_with_one_meaning_is_accepted(old, new):
    assert content(parse_case(GREEK.replace(old, new))) == content(parse_case(GREEK))


def test_mending_keeps_line_numbers():
    text = GREEK.replace("at = 0, ", "\nat = 0,\n") + "nu = = 1"
    with pytest.raises(CaseError, match="line 11"):
        parse_case(text)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "a case has one body"),
        (b"PK\x03\x04\x00\x00\x00\x08", "not a text file"),
        (KOREAN.encode("utf-16")[:-1], "says it is utf-16"),
        (b'encoding = "klingon"\n# \xff', '"klingon" is unknown'),
        (GREEK.encode() + b"# 40\xb0", "line 9: a character here is not UTF-8"),
        (b"#" * 1_000_001, "1 MB"),
    ],
    ids=["empty", "binary", "cut short", "unknown code page", "mixed", "large"],
)
def test_files_that_are_no_case(tmp_path, data, cause):
    with pytest.raises(CaseError, match=cause):
        load_case(saved(tmp_path, data))


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(CaseError, match="no such file"):
        load_case(tmp_path / "absent.toml")
    with pytest.raises(CaseError, match="this is a folder"):
        load_case(tmp_path)


def test_a_case_knows_what_it_read(tmp_path):
    path = saved(tmp_path, GREEK.encode())
    assert load_case(path).inputs == (path,)
