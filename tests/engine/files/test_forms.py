"""The cargo, shipper and yard tables read the same in each ordinary form."""

import re
from datetime import date, time

import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import table as ods
from odf.opendocument import OpenDocumentSpreadsheet
from odf.text import P

from engine import read_scenario
from engine.files.formats.grid import join_text, split_text
from engine.files.sheets.row_kinds import split_body
from engine.files.sheets.sheet_import import ImportChoices
from engine.files.sheets.sheet_reader import read_sheet
from engine.files.source import read_tables
from engine.files.tables.cells import CellError, Date, TimeOfDay
from engine.files.tables.schema import TABLES
from tests.builders import write_tables
from tests.engine.files.refusals import first_cause
from tests.engine.files.workbooks import rewrite

DAY = date(2026, 3, 28)
CLEAN = {
    "cargo": [
        [
            "cargo",
            "shipper",
            "destination",
            "quantity",
            "length_mm",
            "width_mm",
            "height_mm",
            "weight_kg",
            "fragile",
            "ready_day",
        ],
        ["A", "{}", "Hamburg", 1200, 600, 400, 350, 12.5, True, DAY],
        ["B", "Beta", "Hamburg", 2, 2400, 1100, 900, 1250.5, False, date(2026, 4, 2)],
    ],
    "shippers": [
        ["shipper", "lat", "lon", "opens", "closes", "service_min"],
        ["{}", 34.745, 113.62, time(8, 30), time(17), 22.5],
        ["Beta", 34.8, 114.305, time(9), time(12, 15), 30],
    ],
    "yard": [
        ["unit", "size_ft", "state", "gross_kg", "destination", "due_day"],
        ["Y1", 40, "loaded", 24300.5, "Hamburg", DAY],
        ["Y2", 20, "empty", 2300, "Hamburg", date(2026, 4, 2)],
    ],
}
HEADINGS = {
    "English": {
        "cargo": "Cargo ID|Supplier|POD|Cartons|L (mm)|W (mm)|H (mm)|G.W./CTN (KGS)|Fragile?|Cargo ready date",
        "shippers": "Company|Lat|Lng|Opening time|Closing time|Loading time (min)",
        "yard": "Container No.|Size|Status|Gross weight (kg)|Destination|Due date",
    },
    "German": {
        "cargo": "Cargo|Absender|Zielort|Kartons|Länge (mm)|Breite (mm)|Höhe (mm)|Stückgewicht (kg)|Zerbrechlich|Bereit ab",
        "shippers": "Firma|Breitengrad|Längengrad|Geöffnet ab|Geöffnet bis|Ladezeit (Min.)",
        "yard": "Containernummer|Größe|Zustand|Bruttogewicht (kg)|Zielbahnhof|Liefertermin",
    },
    "Simplified": {
        "cargo": "货物编号|发货人|目的地|箱数|长(mm)|宽(mm)|高(mm)|单箱毛重(千克)|易碎|货好日期",
        "shippers": "名称|纬度|经度|开门时间|关门时间|装货时间(分钟)",
        "yard": "箱号|箱型|状态|总重(kg)|到站|交期",
    },
    "Traditional": {
        "cargo": "貨物編號|發貨人|目的港|箱數|長(mm)|寬(mm)|高(mm)|單箱毛重(公斤)|易碎|貨好日期",
        "shippers": "名稱|緯度|經度|開門時間|關門時間|裝貨時間(分鐘)",
        "yard": "櫃號|箱型|狀態|總重(kg)|到站|交期",
    },
}
# From plain signs to their full-width forms.
WIDE = {code: code + 0xFEE0 for code in map(ord, "0123456789.:-")}


def texts(rows, name="Alpha", number=str, day=date.isoformat, clock=lambda t: f"{t:%H:%M}", flags=("no", "yes")):
    """The rows as text, with each kind of value spelt as given. `name` is the first shipper's."""

    def text(value):
        match value:
            case bool():
                return flags[value]
            case int() | float():
                return number(value)
            case date():
                return day(value)
            case time():
                return clock(value)
        return value.format(name)

    return [list(map(text, row)) for row in rows]


def german(value):
    return f"{value:,}".translate(str.maketrans(",.", ".,"))


def test_the_clean_tables_that_all_forms_are_held_against(tmp_path):
    scene = read_scenario(written(tmp_path), {"plan_date": "2026-03-27"})
    line = scene.cargo["A"]
    assert (line.shipper, line.quantity, line.weight_g, line.fragile, line.ready_day) == (
        "Alpha",
        1200,
        12_500,
        True,
        1,
    )
    shipper = scene.shippers["Alpha"]
    assert (shipper.lat, shipper.opens_s, shipper.service_s) == (34.745, 8.5 * 3600, 22.5 * 60)
    container = scene.yard["Y1"]
    assert (container.size_ft, container.gross_g, container.due_day) == (40, 24_300_500, 1)


def same_as_clean(tmp_path, path, name="Alpha"):
    clean = write_tables(tmp_path / "clean", **{table: texts(rows, name) for table, rows in CLEAN.items()})
    assert read_scenario(path, {"plan_date": "2026-03-27"}) == read_scenario(clean, {"plan_date": "2026-03-27"})


def written(tmp_path, change=lambda table, rows: rows, separator=",", encoding="utf-8", **spelling):
    (tmp_path / "form").mkdir()
    for table, rows in CLEAN.items():
        text = join_text(change(table, texts(rows, **spelling)), separator).replace("\n", "\r\n")
        (tmp_path / "form" / f"{table}.csv").write_bytes(text.encode(encoding))
    return tmp_path / "form"


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "郑州 Müller") for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("gb18030", "甲灯具厂"),
        ("gb18030", "郑州宇通"),
        ("big5", "甲燈具廠"),
        ("big5", "台北大同公司"),
        ("cp1252", "Müller Söhne"),
        ("cp1252", "Société Générale"),
        ("cp1250", "Łódź Meble"),
        ("cp1251", "ООО Ромашка"),
    ],
)
def test_encodings_and_separators(tmp_path, encoding, name, separator):
    same_as_clean(tmp_path, written(tmp_path, separator=separator, encoding=encoding, name=name), name)


@pytest.mark.parametrize(
    "spelling",
    [
        {"number": german, "separator": ";"},
        {"number": "{:,}".format},
        {"number": lambda value: f"{value:,}".replace(",", "\u202f").replace(".", ","), "separator": "\t"},
        {"number": lambda value: f"{value:,}".replace(",", "’")},
        {"number": lambda value: str(value).translate(WIDE), "clock": lambda t: f"{t:%H:%M}".translate(WIDE)},
        *(
            {"day": form.format}
            for form in (
                "{:%d.%m.%Y}",
                "{:%d/%m/%Y}",
                "{:%m/%d/%y}",
                "{:%Y年%m月%d日}",
                "{:%d-%b-%y}",
                "{:%B %d, %Y}",
                "{:%Y%m%d}",
                "{:%Y/%m/%d} 14:30",
            )
        ),
        *(
            {"clock": form.format}
            for form in ("{:%I:%M %p}", "{:%H.%M} Uhr", "{:%H:%M:%S}", "{:%H%M}", "{:%H点%M分}", "{:%Hh%M}")
        ),
        *(
            {"flags": pair}
            for pair in (("N", "Y"), ("FALSE", "TRUE"), ("nein", "Ja"), ("否", "是"), ("-", "x"), ("0", "1"))
        ),
    ],
)
def test_spellings(tmp_path, spelling):
    same_as_clean(tmp_path, written(tmp_path, **spelling))


def untidy(table, rows):
    """Headings and the last row's names are in capitals, and every cell has stray spaces."""
    headings, first, last = rows
    names = ("Hamburg", "empty", "Beta") if table == "cargo" else ("Hamburg", "empty")
    headings = [heading.upper() for heading in headings]
    last = [cell.upper() if cell in names else cell for cell in last]
    return [with_stray_spaces(row) for row in (headings, first, last)]


def with_stray_spaces(row):
    return [f" {cell}\u00a0" for cell in row]


def with_letterhead(table, rows):
    total = {"cargo": ["Total", "", "", "1202"], "yard": ["合计", "", "", "26600.5"], "shippers": ["Total:"]}[table]
    return [
        ["ACME Forwarding, 1 Mill Road"],
        ["Date:", "2026-03-27"],
        [],
        *rows[:2],
        [],
        *rows[2:],
        total,
        [],
        ["Signature: ______"],
    ]


@pytest.mark.parametrize("change", [untidy, with_letterhead])
def test_untidy_sheets(tmp_path, change):
    same_as_clean(tmp_path, written(tmp_path, change))


@pytest.mark.parametrize("language", HEADINGS)
@pytest.mark.parametrize("is_second_row", [False, True])
def test_headings(tmp_path, language, is_second_row):
    def translated(table, rows):
        languages = ["English", language] if is_second_row else [language]
        heading_rows = [HEADINGS[each][table].split("|") for each in languages]
        return heading_rows + rows[1:]

    same_as_clean(tmp_path, written(tmp_path, translated))


def test_units_in_headings_and_cells(tmp_path):
    folder = written(tmp_path)
    write_tables(
        folder,
        cargo="cargo,shipper,destination,quantity,Length (m),width_mm,Height,Total weight (t),fragile,ready_day\n"
        "A,Alpha,Hamburg,1200,0.6,40 cm,35cm,15,yes,1\nB,Beta,Hamburg,2,2.4,1.1 m,900 mm,2501 kg,no,6\n",
        yard="unit,size_ft,state,Gross (t),destination,due_day\nY1,40',full,24.3005,Hamburg,1\nY2,20GP,空,2.3,Hamburg,6\n",
    )
    same_as_clean(tmp_path, folder)


def save_xlsx(path):
    with xlsxwriter.Workbook(path) as book:
        formats = {date: book.add_format({"num_format": "d.m.yy"}), time: book.add_format({"num_format": "h:mm"})}
        for table, rows in CLEAN.items():
            sheet = book.add_worksheet(table.title())
            for r, c, value in cells(rows):
                sheet.write(r + 2, c + 1, value, formats.get(type(value)))


def save_xls(path):
    book = xlwt.Workbook()
    for table, rows in CLEAN.items():
        sheet = book.add_sheet(table)
        for r, c, value in cells(rows):
            sheet.write(
                r, c, value, xlwt.easyxf(num_format_str={date: "M/D/YY", time: "h:mm"}.get(type(value), "General"))
            )
    book.save(path)


def ods_attributes(value, text):
    if type(value) in (int, float):
        return {"valuetype": "float", "value": value}
    if type(value) is date:
        return {"valuetype": "date", "datevalue": text}
    if type(value) is time:
        return {"valuetype": "time", "timevalue": f"PT{value:%HH%MM}00S"}
    return {"valuetype": "string"}


def save_ods(path):
    book = OpenDocumentSpreadsheet()
    for table, rows in CLEAN.items():
        book.spreadsheet.addElement(sheet := ods.Table(name=table))
        for values, shown in zip(rows, texts(rows), strict=True):
            sheet.addElement(row := ods.TableRow())
            for value, text in zip(values, shown, strict=True):
                row.addElement(cell := ods.TableCell(**ods_attributes(value, text)))
                cell.addElement(P(text=text))
    book.save(path)


def cells(rows):
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            yield r, c, "Alpha" if value == "{}" else value


@pytest.mark.parametrize("save", [save_xlsx, save_xls, save_ods])
def test_workbooks(tmp_path, save):
    save(path := tmp_path / f"day.{save.__name__.removeprefix('save_')}")
    same_as_clean(tmp_path, path)


def test_a_lone_file_is_known_by_its_headings(tmp_path):
    assert list(read_tables(write_tables(tmp_path, stock=texts(CLEAN["yard"])) / "stock.csv").tables) == ["yard"]


def test_the_limits(tmp_path, monkeypatch):
    with xlsxwriter.Workbook(tmp_path / "sparse.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "a")
        sheet.write(900_000, 100, "b")
    assert "spans more than 10,000,000 cells" in first_cause(tmp_path / "sparse.xlsx")
    save_ods(tmp_path / "day.ods")
    save_ods(tmp_path / "large.ods")
    rewrite(tmp_path / "large.ods", b"<table:table-row>", b'<table:table-row table:number-rows-repeated="900000">')
    assert "spans more than" in first_cause(tmp_path / "large.ods")
    monkeypatch.setattr("engine.files.formats.workbooks.MOST_UNPACKED_BYTES", 1000)
    assert "it unpacks to" in first_cause(tmp_path / "day.ods")
    monkeypatch.setattr("engine.files.formats.grid_files.MOST_BYTES", 1000)
    assert "larger than the limit" in first_cause(tmp_path / "day.ods")


def test_text_that_two_encodings_fit_or_none_is_refused(tmp_path):
    (tmp_path / "list.csv").write_bytes(b"shipper,length_mm,width_mm,height_mm\n\xb1\xf8\xb0\xe9,1,1,1\n")
    assert "could be '兵伴' in Simplified Chinese (GB18030) or" in first_cause(tmp_path / "list.csv")
    (tmp_path / "list.csv").write_bytes(bytes(range(256)))
    assert "no encoding that is recognised" in first_cause(tmp_path / "list.csv")


@pytest.mark.parametrize(
    ("cell", "text"), [(Date(), "31/31/2026"), (Date(), "4/5/2026"), (TimeOfDay(), "13 pm"), (TimeOfDay(), "8:75")]
)
def test_dates_and_times_that_are_none(cell, text):
    with pytest.raises(CellError):
        cell.read(text, DAY)


@given(st.lists(st.from_regex(r"'{0,2}[-=+@a1][a-z0-9.(]{0,4}", fullmatch=True), min_size=1, max_size=4))
def test_no_written_cell_is_a_formula_and_each_reads_back(row):
    text = join_text([row])
    assert not re.search(r"(^|,)([=@][^,]*[a-z(]|[-+][^,]*[a-z(])", text)
    assert split_text("", "", text, ",").rows == [row]


WORDS = [
    "Cartons",
    "Size (cm)",
    "L",
    "W",
    "H (mm)",
    "G.W.",
    "CBM",
    "Qty",
    "C/No",
    "Shipper",
    "Total kg",
    "Pcs/ctn",
    "unit",
    "size_ft",
    "Destination",
    "Gross",
    "Opens",
    "",
]
CELLS = [
    "",
    "1",
    "0",
    "-4",
    "2,5",
    "1.200",
    "1e99",
    "60x40x35",
    "0x1x1",
    "3 kg",
    "1-4",
    "Total",
    '"',
    "x",
    "9" * 50,
    "cm",
    "Signed:",
]


@settings(max_examples=400)
@given(
    st.sampled_from(["cargo", "cargo", "yard", "shippers"]),
    st.lists(st.sampled_from(WORDS), min_size=2, max_size=7, unique=True),
    st.data(),
)
def test_any_sheet_gives_rows_or_causes(table, headings, data):
    rows = data.draw(
        st.lists(st.lists(st.sampled_from(CELLS), min_size=len(headings), max_size=len(headings)), max_size=4)
    )
    reading = read_sheet(split_text("", "list", join_text([headings, *rows]), ","), TABLES[table], ImportChoices())
    assert len(reading.rows) == len(reading.numbers) <= len(rows)
    assert all(problem.cause for problem in reading.problems)
    if reading.questions:
        return
    # No filled row goes without a word: it is read, or a note names it, or it is a cargo list's total.
    named = {int(number) for number in re.findall(r"\d+", " ".join(reading.notes))}
    heading_rows = reading.grid.rows[reading.layout.first_row : reading.layout.last_row + 1]
    totals = {total.number for total in split_body(reading.grid, reading.table, reading.layout).totals}
    for number, row in enumerate(reading.grid.rows, 1):
        if any(row) and number > reading.layout.last_row and row not in heading_rows:
            assert number in {*reading.numbers, *named, *totals}
