import codecs
import contextlib
import io
import itertools
import re
import zipfile

import networkx as nx
import pytest

from reliability.network import MAX_FILE_BYTES, Chance, ExactSolver, Network, read_network
from reliability.repairable import Rates
from tests.helpers import close

CLEAN = (
    "name,from,to,failure_rate,repair_rate\nL1,S,M,0.000245,876\nL2,M,T,1.5,1250.5\nB,M,,0.01,8\n"
)
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
HEADER = CLEAN.partition("\n")[0]
CHANCES, RATES = "from,to,reliability\n", "from;to;failure_rate;repair_rate\n"


@pytest.fixture
def read(tmp_path):
    def read(content, source="S", target="T", **options):
        path = tmp_path / "network.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_network(path, source, target, **options)

    return read


def only_value(found):
    (value,) = found.values.values()
    return value


SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "utf-32": CLEAN.encode("utf-32"),
    "big-endian with mark": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "Excel's Unicode text": SEMICOLONS.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "decimal commas": SEMICOLONS,
    "quoted decimal comma": CLEAN.replace("1.5", '"1,5" '),
    "exponent": SEMICOLONS.replace("0,000245", "2,45E-04"),
    "minus sign": CLEAN.replace("0.000245", "2.45e−4"),
    "thousands by space": SEMICOLONS.replace("1250", "1\xa0250"),
    "thousands by point": SEMICOLONS.replace("1250", "1.250"),
    "thousands by comma": CLEAN.replace("1250.5", '"1,250.5"'),
    "spaces": CLEAN.replace(",", " \xa0, "),
    "invisible": CLEAN.replace("L2,M", "L2,\u200bM"),
    "case": CLEAN.replace(HEADER, " NAME,From , TO,Failure  Rate,RepairRate"),
    "synonyms": CLEAN.replace(HEADER, "ID,From Bus,To Bus,lambda,mu"),
    "Greek": CLEAN.replace(HEADER, "Line,Node 1,Node 2,λ,µ"),
    "Greek code page": CLEAN.replace(HEADER, "name,source,target,λ,μ").encode("cp1253"),
    "blank rows": "\n" + CLEAN.replace("\n", "\n\n,,,,\n  \n"),
    "title": "Lines from S to T, 2024\n\n" + SEMICOLONS,
    "padded title": '"The ""old"" grid";;;;\n;;;;\n' + SEMICOLONS,
    "Excel's hint": "sep=;\n" + SEMICOLONS,
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "comment": CLEAN.replace("B,", "# buses\nB,"),
    "repeated header": CLEAN.replace("B,", HEADER + "\nB,"),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_every_way_to_save_a_file_reads_the_same(read, content):
    network, values, needs_time, unit = read(content)
    assert network.elements == (("L1", "S", "M"), ("L2", "M", "T"), ("B", "M", None))
    assert values == {"L1": Rates(0.000245, 876), "L2": Rates(1.5, 1250.5), "B": Rates(0.01, 8)}
    assert (needs_time, unit) == (False, None)


def chain(*nodes):
    return CHANCES + "".join(f"{a},{b},0.9\n" for a, b in itertools.pairwise(nodes))


@pytest.mark.parametrize(
    ("page", "nodes"),
    [
        ("cp1250", ("Łódź", "Poznań", "Gdańsk")),
        ("cp1251", ("Москва", "Тверь", "Псков")),
        ("cp1251", ("А", "Б", "В")),
        ("cp866", ("Москва", "Тверь", "Псков")),
        ("cp852", ("Łódź", "Poznań", "Gdańsk")),
        ("cp932", ("東京", "名古屋", "大阪")),
        ("cp874", ("กรุงเทพ", "ระยอง", "ชลบุรี")),
        ("cp1258", ("Đông", "Sơn La", "Hưng Yên")),
    ],
)
def test_the_terminals_settle_the_code_page(read, page, nodes):
    assert read(chain(*nodes).encode(page), nodes[0], nodes[-1]).network.nodes == nodes


@pytest.mark.parametrize(
    ("page", "names"),
    [("cp1250", "Łódź Gdańsk"), ("cp1251", "Москва Тверь"), ("cp1252", "Málaga Coruña")],
)
def test_a_guessed_code_page_is_said(read, page, names):
    nodes = ("S", *names.split(), "T")
    with pytest.warns(UserWarning, match=f"uncertain: read as {page}"):
        assert read(chain(*nodes).encode(page)).network.nodes == nodes


def test_composed_and_decomposed_letters_are_one_node(read):
    found = read(CHANCES + "S,Krako\u0301w,1\nKraków,T,1\n", target="Krako\u0301w")
    assert found.network.nodes == ("S", "Kraków", "T")


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("reliability", "0.999999999", (0.999999999, 1e-9)),
        ("reliability", "0." + "9" * 40, (1, 1e-40)),
        ("unreliability", "1E-20", (1, 1e-20)),
        ("Failure probability", "0,1", (0.9, 0.1)),
        ("reliability", "1,000", (1, 0)),
        ("reliability", "0", (0, 1)),
        ("reliability", "99,999 %", (0.99999, 1e-5)),
        ("reliability (%)", "99.9", (0.999, 0.001)),
        ("unreliability, %", "0.5%", (0.995, 0.005)),
    ],
)
def test_a_probability_and_its_complement_are_exact(read, header, cell, expected):
    value = only_value(read(f"from;to;{header}\nS;T;{cell}"))
    assert isinstance(value, Chance)
    assert value == expected


@pytest.mark.parametrize(
    ("failure", "repair", "mu", "unit"),
    [
        ("failure_rate", "MTTR", 0.1, None),
        ("failure_rate (1/yr)", "repair_time (h)", 876, "yr"),
        ("λ [f/yr]", "MTTR [days]", 36.5, "yr"),
        ("failure_rate_per_year", "repair_time_hours", 876, "yr"),
        ("Failure rate, yr⁻¹", "Repair rate, 1/h", 87600, "yr"),
        ("lambda (1/h)", "Repair time in minutes", 6, "h"),
        ("lambda (per day)", "mu (/week)", 10 / 7, "d"),
    ],
)
def test_repair_is_in_the_unit_of_the_failure_rate(read, failure, repair, mu, unit):
    slow_without_units = repair == "MTTR"
    with pytest.warns(match="no units") if slow_without_units else contextlib.nullcontext():
        found = read(f"from;to;{repair};{failure}\nS;T;10;2")
    assert (only_value(found), found.time_unit) == (Rates(2, mu), unit)


def test_failure_rates_alone_need_a_time(read):
    assert read("from,to,λ (1/h)\nS,T,1e-4")[1:] == ({"S-T": 1e-4}, True, "h")


@pytest.mark.parametrize(
    "content",
    [RATES + "S;T;1,234;0,5", RATES + "S;T;1.234;0.5", RATES.replace(";", ",") + "S,T,1.234,5"],
)
def test_the_rest_of_the_file_can_prove_a_decimal_mark(read, content):
    assert read(content).values["S-T"].failure == 1.234


def test_columns_can_be_renamed_or_left_out(read):
    content = "Kod,Od,Do,Awarie,Czas (h),MTTR,R\nx,S,T,2,10,5,0.1"
    columns = {"kod": "name", "Od": "from", "Do": "to", "Czas": "repair_time", "R": "unused"}
    with pytest.warns(UserWarning, match="^unused columns: 'MTTR'$"):
        found = read(content, columns=columns | {"Awarie": "failure_rate (1/yr)"})
    assert (found.values, found.time_unit) == ({"x": Rates(2, 876)}, "yr")


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (
            {"repair_rte": "mu"},
            "'repair_rte' to be mu; the nearest names are 'repair_rate'",
        ),
        ({"name": "title"}, "'name' cannot be 'title': choose from name, from, to"),
    ],
)
def test_a_wrong_renaming_is_refused(read, columns, message):
    with pytest.raises(ValueError, match=message):
        read(CLEAN, columns=columns)


def test_unnamed_rows_get_names_of_their_own(read):
    found = read("name,from,to,reliability\n,S,T,0.1\n,S,T,0.2\nS-T (2),S,T,0.3\n,T,,0.4")
    names = {name: value.reliability for name, value in found.values.items()}
    assert names == {"S-T": 0.1, "S-T (3)": 0.2, "S-T (2)": 0.3, "T": 0.4}


REFUSED = [
    (CHANCES + "S,T,1.5", "row 2, column 'reliability': '1.5' is not a probability"),
    (CHANCES + "S,T,1.00000000000000000001", "is not a probability"),
    ("Title\n\n" + CHANCES + "\nS,T,NaN", "row 5, column 'reliability': 'NaN' is not a number"),
    (CHANCES + '"S\nx",T,1\nS,T,x', "row 3, column 'reliability'"),
    ("sep=,\n" + CHANCES + "S,T", "row 2, column 'reliability': the value is missing"),
    (CHANCES + "S,T,0,9", "row 2 has more cells than the header's 3"),
    ("from,to,reliability,\nS,T,0,9", "row 2 has more cells"),
    (CHANCES + ",T,1", "row 2, column 'from': the node is missing"),
    (CHANCES + "S,T,1\nT,NA,1", "row 3, column 'to': 'NA' is no node"),
    (CHANCES + 'S,T,1\nS,"T,1\nS,T,1', "row 3: a quotation mark is not closed"),
    (CHANCES + "S,T,1\n#S,T,1", "row 3 may be an element or a comment"),
    (RATES + "S;T;-1;5", "row 2, column 'failure_rate': '-1' is negative"),
    (RATES + "S;T;1;0", "row 2, column 'repair_rate': it must be above 0"),
    (RATES + "S;T;inf;5", "'inf' is not a number"),
    (RATES + "S;T;1_0;5", "'1_0' is not a number"),
    (RATES + "S;T;5%;5", "'5%' is not a number"),
    (RATES + "S;T;1e-400;5", "too large or too small"),
    (RATES + "S;T;1;1,234", "row 2, column 'repair_rate': '1,234' is ambiguous"),
    (RATES + "S;T;0.5;1,234", "'1,234' is ambiguous"),
    (RATES + "S;T;1;8.760", "'8.760' is ambiguous"),
    (RATES + "S;T;0,5;8.760", "'8.760' is ambiguous"),
    (CLEAN.replace("L2", "L1"), "row 3, column 'name': 'L1' already names row 2"),
    (CLEAN.replace("repair_rate", "repair_rte"), "'repair_rte' looks like repair_rate"),
    (CLEAN.replace("repair_rate", "Reapir time (h)"), "'Reapir time (h)' looks like"),
    ("from,to,relability\nS,T,1", "or failure_rate among 'relability'"),
    ("from,to,λ,MTTR (h)\nS,T,1,1", "only one of the columns 'λ' and 'MTTR (h)' has a unit"),
    ("from,to,λ (1/h),mu\nS,T,1,1", "only one of the columns"),
    ("from,to,λ (1/km)\nS,T,1", "'1/km' is not a unit of failure_rate"),
    ("from,to,λ (h)\nS,T,1", "'h' is not a unit of failure_rate"),
    ("from,to,λ (1/h),MTTR (1/h)\nS,T,1,1", "'1/h' is not a unit of repair_time"),
    ("from,to,reliability (ppm)\nS,T,1", "'ppm' is not a unit of reliability"),
    ("from,to,reliability,λ\nS,T,1,1", "'reliability' and 'λ' cannot both be used"),
    ("from,to,reliability,mu\nS,T,1,1", "'reliability' and 'mu' cannot both be used"),
    ("from,to,λ,lambda\nS,T,1,1", "'λ' and 'lambda' cannot both be used"),
    ("from,to,λ,mu,MTTR\nS,T,1,1,1", "'mu' and 'MTTR' cannot both be used"),
    ("Title\nod;do;reliability\nS;T;1", "row 2 has 'od', 'do', 'reliability'"),
    (CHANCES, "no elements below the header in row 1"),
    ("\n", "the file is empty"),
    ("title\n" * 100 + CHANCES + "S,T,1", "within the first 100 rows"),
    ("bus0,bus1,bus2,reliability\nS,M,T,1\nS,T,,1", "bus2 an element may have three ends"),
    ("name," + CHANCES + "L1,S,T,1\nL2,,,1", "row 3, column 'from': the node is missing"),
    (CHANCES + "S,T,1\nT,,", "row 3, column 'reliability': the value is missing"),
    (CHANCES + "S,t1,1", "the target 'T' is not a node; the nearest names are 't1'"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "workbook"),
    (CLEAN.replace("L2", "L\0"), "line 3 is damaged"),
    (CLEAN.encode("utf-16")[:-1], "line 4 is damaged, or is not text"),
    (chain("S", "Łódź", "T").encode() + b"\xeb,T,1", "line 4 is damaged"),
    (chain("S", "Köln").encode() + "Köln,T,1".encode("cp1252"), "'Köln' both in UTF-8 and in"),
]


@pytest.mark.filterwarnings("ignore:unused columns")
@pytest.mark.parametrize(("content", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_what_is_wrong_or_ambiguous_is_refused_with_its_cause(read, content, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("from,to,km,reliability,repair_rte\nS,T,3,1,2", "unused columns: 'km', 'repair_rte'"),
        (",from,to,reliability\n0,S,T,1", "unused columns: one without a header"),
        ("source,from,to,reliability\nIEEE,S,T,1", "unused columns: 'source'"),
        ("S,T,0.5\n" + CHANCES + "S,T,1", "row 1 is above the header"),
        (CHANCES + "S,Bus 1,1\nbus1,T,1", "'Bus 1' and 'bus1' look alike"),
        (CHANCES + "S,2.0,1\n2,T,1", "'2.0' and '2' look alike"),
        (CHANCES + "S,T,0.9\nT,S,0.9", "listed both ways"),
        (CHANCES + "S,F1_11,1\nF1 11,T,1", "'F1_11' and 'F1 11' look alike"),
        (CHANCES + "S,T,1\nX,,1", "the failing node 'X' is on no line"),
    ],
)
def test_what_is_left_out_or_doubtful_is_said(read, content, message):
    with pytest.warns(UserWarning, match=re.escape(message)):
        read(content)


def test_a_bare_decimal_comma_before_an_unused_column_is_said(read):
    with pytest.warns(UserWarning, match="row 2, column 'reliability': '0,9' is read as 0"):
        read("from,to,reliability,note\nS,T,0,9", columns={"note": "unused"})


def test_a_workbook_a_folder_and_a_missing_file_are_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "book.csv", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "<workbook/>")
    for name, message in ("book.csv", "save it as CSV"), ("", "cannot read"), ("no", "cannot read"):
        with pytest.raises(ValueError, match=message):
            read_network(tmp_path / name, "S", "T")


def test_the_size_limit_is_exact(read):
    full = (CLEAN + (" " * 9999 + "\n") * (MAX_FILE_BYTES // 10_000 + 1))[:MAX_FILE_BYTES]
    assert len(read(full).values) == 3
    with pytest.raises(ValueError, match="larger than the limit of 10,000,000 bytes"):
        read(full + " ")


@pytest.mark.parametrize(
    ("rows", "reliability", "cuts"),
    [
        ("S,M,1 M,T,0.9 S,T,0", 0.9, [("S-M", "S-T"), ("M-T", "S-T")]),
        ("S,T,0.9 S,T,0.8", 0.98, [("S-T", "S-T (2)")]),
        ("S,T,0.9 X,Y,0.5 S,S,0.5 T,Z,0.5", 0.9, [("S-T",)]),
        ("S,,0.5 S,T,0.9 T,,0.8", 0.36, [("S",), ("S-T",), ("T",)]),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_from_file_to_answer_in_either_row_order(read, rows, reliability, cuts, step):
    found = read(CHANCES + "\n".join(rows.split()[::step]))
    solver = ExactSolver(found.network)
    assert solver.reliability(found.values) == close(reliability)
    assert set(map(frozenset, solver.minimal_cuts())) == set(map(frozenset, cuts))


def test_a_bridge_of_nine_nines_keeps_its_digits(read):
    found = read(
        CHANCES + "".join(f"{a},{b},0.999999999\n" for a, b in ["SA", "SB", "AB", "AT", "BT"])
    )
    assert ExactSolver(found.network).unreliability(found.values) == close(2.000000002e-18)


def test_no_path_is_no_error(read):
    found = read(CHANCES + "S,A,1\nB,T,1")
    with pytest.warns(UserWarning, match="no path"):
        assert ExactSolver(found.network).reliability(found.values) == 0


def test_a_multigraph_keeps_its_parallel_edges_and_failing_nodes():
    graph = nx.MultiGraph([(0, 1, {"p": 0.9}), (1, 0, {"p": 0.8}), (1, 2, {"p": 0.5})])
    network = Network.from_graph(graph, 0, 2, failing_nodes=[1])
    values = nx.get_edge_attributes(graph, "p") | {1: 0.7}
    assert ExactSolver(network).reliability(values) == close(0.98 * 0.5 * 0.7)


def test_a_graph_may_have_tuples_for_nodes():
    square = Network.from_graph(nx.grid_2d_graph(2, 2), (0, 0), (1, 1), failing_nodes=[(0, 1)])
    assert ExactSolver(square).reliability(0.9) == close(1 - (1 - 0.81) * (1 - 0.729))


@pytest.mark.parametrize(
    ("graph", "failing", "message"),
    [
        (nx.DiGraph([(0, 1)]), [], "conduct both ways, not a DiGraph"),
        ([(0, 1)], [], "not a list"),
        (nx.Graph([(0, 1)]), [10], "the failing node 10 is not in the graph"),
        (nx.Graph({0: [2], 1: []}), [], "the terminal 1 has no edge"),
    ],
)
def test_a_graph_that_is_no_network_is_refused(graph, failing, message):
    with pytest.raises(ValueError, match=message):
        Network.from_graph(graph, 0, 1, failing_nodes=failing)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Krakow", "Krakwo"),
        ("Łódź", "Lodz"),
        ("C", "С"),
        ("Elm", "Elm."),
        ("7", "7;"),
        ("B-1", "B1"),
        ("Elm", "<b>Elm</b>"),
    ],
)
def test_a_slip_in_a_nodes_name_is_warned_of(read, one, other):
    with pytest.warns(UserWarning, match=f"'{one}' and '{other}' look alike"):
        read(f"{CHANCES}S,{one},0.9\n{other},T,0.9\nS,T,0.5\n")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("bus12", "bus21"),
        ("1.2", "12"),
        ("1-2", "12"),
        ("DC-", "DC"),
        ("A'", "A"),
        ("F1_11", "F11_1"),
    ],
)
def test_numbered_or_marked_nodes_are_no_slips(read, one, other):
    assert len(read(f"{CHANCES}S,{one},0.9\nS,{other},0.9\nS,T,0.5\n").values) == 3


def test_years_beside_hours_with_no_units_are_warned_of(read):
    with pytest.warns(UserWarning, match=r"put \(1/yr\) and \(h\) in the header"):
        read("from,to,failure rate,repair time\nS,T,0.5,10\n")


@pytest.mark.parametrize("header", ["lambda (1/rok);MTTR (godz)", "λ, 1/год;MTTR, ч"])
def test_polish_and_russian_units(read, header):
    assert only_value(read(f"from;to;{header}\nS;T;0,5;10\n")) == (0.5, 876)


def test_a_column_of_times_cannot_be_called_a_rate(read):
    with pytest.raises(ValueError, match="holds times"):
        read("from,to,MTBF (h)\nS,T,5000\n", columns={"MTBF (h)": "failure_rate (1/h)"})


def test_a_warning_points_at_the_line_that_read_the_file(read):
    with pytest.warns(UserWarning, match="unused columns") as caught:
        read("from,to,reliability,note\nS,T,1,new")
    assert caught[0].filename == __file__


def test_an_open_file_is_read_and_left_open(tmp_path):
    path = tmp_path / "network.csv"
    path.write_text(CLEAN, encoding="utf-8-sig")
    expected = read_network(path, "S", "T").values
    with path.open(encoding="utf-8") as text, path.open("rb") as binary:
        for file in text, binary, io.StringIO(CLEAN), io.BytesIO(CLEAN.encode("utf-16")):
            assert read_network(file, "S", "T").values == expected
            assert not file.closed


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (io.StringIO("ł" * (MAX_FILE_BYTES // 2 + 1)), "larger than the limit"),
        (io.TextIOWrapper(io.BytesIO(b"\xff"), encoding="utf-8"), "open it with 'rb'"),
        ([["from", "to"]], "a path or an open file, not a list"),
    ],
)
def test_what_cannot_be_read_as_a_file_is_refused(file, message):
    with pytest.raises(ValueError, match=message):
        read_network(file, "S", "T")


def test_a_quoted_cell_keeps_the_space_after_an_inner_quotation_mark(read):
    found = read('name,from,to,reliability\n"12"" ,pipe" ,S,T,1\n "" ,S,T,1')
    assert found.network.names == ('12" ,pipe', "S-T")


@pytest.mark.parametrize(
    "content",
    [
        "name,from,to,λ\nFeeder 1,,,\nL,S,T,2\nTotal,,,2\n* assumed,,,",
        "from,to,λ\nFeeder 1,,\nS,T,2\nTotal,,2\n* assumed",
    ],
)
def test_headings_totals_and_notes_are_left_out_and_said(read, content):
    with pytest.warns(UserWarning, match=r"row 2 \('Feeder 1'\), row 4 \('Total'\), row 5"):
        assert only_value(read(content)) == 2


def test_a_node_called_total_and_unequal_lines_both_ways_are_no_slips(read):
    assert len(read(CHANCES + "S,Total,0.9\nTotal,,0.9\nTotal,T,0.9\nT,Total,0.8").values) == 4
