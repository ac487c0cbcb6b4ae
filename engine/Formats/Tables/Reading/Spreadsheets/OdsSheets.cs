using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>The sheets of an OpenDocument spreadsheet, as LibreOffice saves it.</summary>
internal static class OdsSheets
{
    public const string Content = "content.xml";

    private const string TableNames = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string OfficeNames = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string TextNames = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";

    public static List<Sheet> Of(string path, byte[] bytes)
    {
        using var xml = Open(bytes);
        var sheets = new List<Sheet>();
        while (xml.ReadToFollowing("table", TableNames))
        {
            var index = sheets.Count;
            var name = xml.GetAttribute("name", TableNames) ?? $"Sheet{index + 1}";
            sheets.Add(new Sheet(path, name, sheet => [Rows(bytes, index, sheet)]));
        }

        return sheets.Count > 0 ? sheets : throw new InvalidDataException("It has no sheets");
    }

    private static XmlReader Open(byte[] bytes) =>
        XmlReader.Create(new ZipArchive(new MemoryStream(bytes)).GetEntry(Content)!.Open(), new() { CloseInput = true });

    private static IEnumerable<RawRow> Rows(byte[] bytes, int index, Sheet sheet)
    {
        using var whole = Open(bytes);
        using var xml = Workbooks.Guarded(sheet.File, () =>
        {
            for (var passed = 0; passed <= index; passed++)
            {
                whole.ReadToFollowing("table", TableNames);
            }

            return whole.ReadSubtree();
        });

        var merged = new MergedCells();
        long number = 1,
            cellsRead = 0;
        while (Workbooks.Guarded(sheet.File, () => xml.ReadToFollowing("table-row", TableNames)))
        {
            var repeats = Count(xml, "number-rows-repeated", TableNames);
            var first = (int)Math.Min(number, int.MaxValue);
            var cells = Workbooks.Guarded(sheet.File, () => Cells(xml, first, merged, sheet));
            number += repeats;

            // A sheet ends with one blank row, repeated a million times.
            if (cells.Count == 0)
            {
                continue;
            }

            cellsRead += (long)repeats * cells.Count;
            if (number - 1 > Workbooks.MostRows || cellsRead > Workbooks.MostCells)
            {
                throw Workbooks.TooFar(sheet);
            }

            for (var row = first; row < number; row++)
            {
                yield return RawRow.Of(sheet.Place, row, merged.FillIn(row, cells));
            }
        }
    }

    /// <summary>Those of the row that the reader is on, up to the last that has a value or is merged.</summary>
    private static List<string> Cells(XmlReader sheetXml, int row, MergedCells merged, Sheet sheet)
    {
        var cells = new List<string>();
        long column = 0;
        using var xml = sheetXml.ReadSubtree();
        while (xml.Read())
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "table-cell" or "covered-table-cell" })
            {
                continue;
            }

            var repeats = Count(xml, "number-columns-repeated", TableNames);
            var rowsSpanned = Count(xml, "number-rows-spanned", TableNames);
            var isCovered = xml.LocalName == "covered-table-cell";
            var text = Value(xml);
            if (text != "" || (isCovered && repeats == 1))
            {
                if (column + repeats > Workbooks.MostColumns)
                {
                    throw Workbooks.TooFar(sheet);
                }

                cells.AddRange(Enumerable.Repeat("", (int)column - cells.Count));
                cells.AddRange(Enumerable.Repeat(text, repeats));
            }

            if (text != "" && rowsSpanned > 1)
            {
                merged.Add((int)column, (int)Math.Min((long)row + rowsSpanned - 1, int.MaxValue), text);
            }

            column += repeats;
        }

        return cells;
    }

    private static string Value(XmlReader cell)
    {
        var type = cell.GetAttribute("value-type", OfficeNames);
        var value = cell.GetAttribute(type is "date" or "time" or "boolean" ? $"{type}-value" : "value", OfficeNames);
        var shown = Shown(cell);

        // An error is kept as a zero that shows as #N/A or Err:502, and an id's zeros only in how it shows.
        var isBestAsShown =
            shown.StartsWith('#')
            || shown.StartsWith("Err:", StringComparison.Ordinal)
            || (shown.StartsWith('0') && shown.All(char.IsAsciiDigit));
        return value is null || type == "string" || isBestAsShown ? shown
            : type is "date" or "time" ? TypedCells.OfIso(value)
            : value;
    }

    /// <summary>A cell's paragraphs, without any comment on it.</summary>
    private static string Shown(XmlReader cell)
    {
        var text = new StringBuilder();
        using var xml = cell.ReadSubtree();
        var isInParagraph = false;

        // Past the limit the row is refused, so the rest need not be kept.
        while (xml.Read() && text.Length <= Limits.CellCharacters)
        {
            if (xml.Depth == 1)
            {
                isInParagraph = xml is { NodeType: XmlNodeType.Element, LocalName: "p" };
                text.Append(isInParagraph && text.Length > 0 ? "\n" : "");
            }
            else if (isInParagraph && xml.Depth > 1)
            {
                text.Append(
                    xml switch
                    {
                        { NodeType: not XmlNodeType.Element } => xml.Value,
                        { LocalName: "s" } => new string(' ', Math.Min(Count(xml, "c", TextNames), Limits.CellCharacters)),
                        { LocalName: "tab" } => "\t",
                        { LocalName: "line-break" } => "\n",
                        _ => "",
                    }
                );
            }
        }

        return text.ToString();
    }

    private static int Count(XmlReader xml, string attribute, string names) =>
        int.TryParse(xml.GetAttribute(attribute, names), CultureInfo.InvariantCulture, out var count) && count > 0 ? count : 1;
}
