"""What users' models and scripts rely on. To record additions: RECORD_INTERFACE=1 scripts/test.sh -k interface"""

import json
import os
from pathlib import Path

import headless
import pytest
import typical
from support import Log, algorithms, read_features

RECORD = Path(__file__).with_name("interface.json")


def interface(algorithm):
    """Each parameter's type and options, and each output's fields."""
    given = typical.without_reports(algorithm, typical.parameters(algorithm, every_output=True))
    results = headless.run(
        algorithm.id(), Log(), **{**given, "VALUE_FIELD": "mag"} if algorithm.name() == "igrf" else given
    )
    described = {}
    for one in algorithm.parameterDefinitions():
        details = (
            one.options()
            if one.type() == "enum"
            else list(read_features(results[one.name()]))[3:]
            if one.type() == "sink"
            else []
        )
        described[one.name()] = [one.type(), *details]
    return described


def test_record():
    if os.environ.get("RECORD_INTERFACE"):
        lines = [f"{json.dumps(algorithm.name())}: {json.dumps(interface(algorithm))}" for algorithm in algorithms()]
        RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    assert set(json.loads(RECORD.read_text())) == {algorithm.name() for algorithm in algorithms()}


@pytest.mark.parametrize("algorithm", algorithms(), ids=lambda algorithm: algorithm.name())
def test_nothing_is_removed_renamed_or_reordered(algorithm):
    now = interface(algorithm)
    for name, promised in json.loads(RECORD.read_text())[algorithm.name()].items():
        assert now[name][: len(promised)] == promised
