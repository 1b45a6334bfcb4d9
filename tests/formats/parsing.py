"""Reads text as Import survey does, without the cost of a run."""

from plumbline.processing_provider.formats.missing import Codes
from plumbline.processing_provider.formats.sheet import Options
from plumbline.processing_provider.formats.tables import recognition
from plumbline.processing_provider.formats.text_files import Text
from plumbline.processing_provider.layers.survey_files import survey_table


def table_of(text, year=None, missing=""):
    sheet = recognition.read(Text.of(text), Options(year))
    (table,) = survey_table.Survey(sheet, "file", survey_table.Settings(codes=Codes.typed(missing))).table().parts()
    return table
