"""Reads text as Import survey does, without the cost of a run."""

from plumbline.processing_provider.formats.missing import Codes
from plumbline.processing_provider.formats.sheet import TableOptions
from plumbline.processing_provider.formats.tables import recognition
from plumbline.processing_provider.formats.text_files import TextFile
from plumbline.processing_provider.layers.survey_files import survey_table


def table_of(text, year=None, missing=""):
    sheet = recognition.read(TextFile.of(text), TableOptions(year))
    (table,) = (
        survey_table.SurveyTable(sheet, "file", survey_table.Settings(codes=Codes.typed(missing))).table().parts()
    )
    return table
