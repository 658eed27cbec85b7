from engine.model.plan import Container
from engine.reports.manifests import charge_table, manifest_table
from tests.builders import cube, line, scenario


def test_each_shipper_is_charged_by_the_greater_of_volume_and_weight():
    cargo = [
        line("steel", kg=2500, shipper="Heavy"),
        line("foam", kg=100, shipper="Heavy"),
        line("lamps", kg=200, shipper="Light"),
    ]
    load = (cube("steel"), cube("foam", x=1000), cube("lamps", x=2000))
    manifest = manifest_table(scenario(cargo), Container("C", "box", "Hamburg", load))
    totals = [manifest.rows[position] for position in manifest.totals]
    assert {row.shipper: row.chargeable for row in totals} == {"Heavy": 2.6, "Light": 1.0, "All shippers": 3.6}
    assert [row.shipper for row in charge_table(manifest).rows] == ["Heavy", "Light"]
