"""Small xlsx files for the tests of the readers."""

import io

import openpyxl


def workbook(*sheets, merged=(), percent=()):
    """Each sheet is a list of rows. The merged ranges and the cells shown as percentages are in the last."""
    book, output = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    for cell in percent:
        sheet[cell].number_format = "0%"
    book.save(output)
    return output.getvalue()
