"""Files of fields, and lists of coefficients in a family."""

import json

HEADER = '"=HYPERLINK(""https://www.lmfdb.org/knowledge/show/nf.label"", ""label"")",coeffs\r\n'


def test_a_download_gives_one_answer_a_row(relthue):
    rows = '3.1.23.1,"[1, 0, -1, 1]"\r\n3.3.49.1,"[1, -2, -1, 1]"\r\n'
    lines = relthue("generators", "--file", "-", input=HEADER + rows).stdout.splitlines()
    assert [json.loads(line)["discriminant"] for line in lines] == ["-23", "49"]


def test_a_download_with_no_rows_is_reported(relthue):
    assert "holds no field" in relthue("generators", "--file", "-", input=HEADER, status=2).stderr


def test_a_sweep_says_how_it_read_a_list(relthue):
    done = relthue("sweep", "X^3 - t*Y^3 = 1", "--field", "[d, 0, 1]", "--for", "d=1..2")
    assert "constant term first" in json.loads(done.stdout.splitlines()[0])["note"]
