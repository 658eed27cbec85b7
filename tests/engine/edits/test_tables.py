from hypothesis import given
from hypothesis import strategies as st

from engine.edits.tables import as_project, setting, with_cells, with_duplicates, with_import, without_rows
from engine.files.tables.schema import CARGO, DISTANCES, SHIPPERS

START = as_project(
    {"cargo": (CARGO.row(cargo="B-09", shipper="S", destination="D"),), "distances": (("hub", "S", "5", ""),)}
)


def ids(tables, table):
    return [row[0] for row in tables[table.name]]


def test_a_new_row_gets_an_id_and_brings_its_shipper():
    edited = with_cells(START, CARGO, {(1, 1): " T "})
    assert (ids(edited, CARGO), ids(edited, SHIPPERS)) == (["B-09", "L1"], ["S", "T"])


def test_a_renamed_shipper_is_renamed_everywhere():
    edited = with_cells(START, SHIPPERS, {(0, 0): "Sun"})
    assert (edited["cargo"][0][1], edited[DISTANCES.name][0][1], ids(edited, SHIPPERS)) == ("Sun", "Sun", ["Sun"])


def test_an_import_updates_master_data_but_never_cargo():
    imported = {
        "cargo": START["cargo"],
        "shippers": (SHIPPERS.row(shipper="S", city="Wuxi"),),
        "settings": (("plan_date", "2001-01-01"),),
    }
    merged = with_import(START, imported, replace=False)
    assert (ids(merged, CARGO), merged["shippers"]) == (["B-09", "B-09"], imported["shippers"])
    assert setting(merged, "plan_date") == setting(START, "plan_date")


@given(st.lists(st.text("AB-019", min_size=1, max_size=4), min_size=1, max_size=6, unique=True), st.data())
def test_duplicates_get_free_ids_and_can_be_deleted_again(names, data):
    tables = as_project({"cargo": tuple(CARGO.row(cargo=name) for name in names)})
    chosen = data.draw(st.sets(st.sampled_from(range(len(names)))))
    doubled = with_duplicates(tables, CARGO, chosen)
    assert len(set(ids(doubled, CARGO))) == len(names) + len(chosen)
    assert (
        without_rows(doubled, CARGO, [n for n, name in enumerate(ids(doubled, CARGO)) if name not in names]) == tables
    )
