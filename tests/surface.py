"""The plugin's public surface as data: every algorithm is run once, to learn its fields."""

from qgis.core import QgsVectorLayer

from support import TEMPORARY, box, output, points
from tools import reference
from tools.session import run
from tools.terrain import ETOPO5


def current_interface():
    network = points([14, 15, 16], [50, 49, 50.5])
    given = {
        "INPUT": network,
        "SOURCE_POINTS": network,
        "TARGET_POINTS": network,
        "LOCAL_POINTS": output("native:reprojectlayer", INPUT=network, TARGET_CRS="EPSG:32633"),
        "CONTROL_POINTS": network,
        "BASE_CRS": "EPSG:32633",
        "ID_FIELD": "n",
        "CRS": "EPSG:5514",
        "CANDIDATES": "EPSG:5514",
        "DESIGNS": False,
        "HEIGHT": 100,
        "territory": network,
        "points": network,
        "height": "n",
        "county": box(14, 49, 16, 50),
        "towns": network,
        "dem": str(ETOPO5),
    }
    found = {}
    for algorithm in reference.algorithms():
        parameters = {each.name(): reference.describe(each) for each in algorithm.parameterDefinitions()}
        sinks = {name: TEMPORARY for name, described in parameters.items() if described["type"] == "sink"}
        given["INPUT"] = box(14, 49, 16, 50) if algorithm.name() == "reduce" else network
        results = run(algorithm.name(), **{name: value for name, value in given.items() if name in parameters}, **sinks)
        found[algorithm.name()] = {
            "parameters": parameters,
            "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
            "fields": {
                name: [f"{field.name()} {'number' if field.isNumeric() else 'text'}" for field in layer.fields()]
                for name, layer in results.items()
                if isinstance(layer, QgsVectorLayer)
            },
        }
    return found
