using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Files of comma-, semicolon-, tab- or bar-separated values.</summary>
internal static class CsvSheets
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    public static bool IsCsv(string path) => Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".tab" or ".txt";

    public static Sheet Of(string path, ReadOptions options)
    {
        var text = new Lazy<string>(() =>
            InputFile.ReadText(path, options) is var own
            && Math.Max(own.AsSpan().Count('\n'), own.AsSpan().Count('\r')) <= Limits.TableRows
                ? own
                : throw new InputException(
                    $"{path}: it has more than the limit of {Limits.TableRows:N0} rows. Split the problem up."
                )
        );
        var place = Path.GetFileName(path);
        return new Sheet(Path.GetFileNameWithoutExtension(path), place, () =>
            Delimiters.Select(delimiter => Rows(text.Value, delimiter, place))
        );
    }

    private static IEnumerable<RawRow> Rows(string text, string delimiter, string place)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,

                // A quote within a cell, as in ="007" or 5" disk, is just a character.
                BadDataFound = null,
            }
        );
        for (var line = 0; parser.Read(); line = parser.RawRow)
        {
            // A quote that is never closed swallows the rows after it.
            if (parser.RawRow > line + 1 && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
            {
                throw new InputException(
                    $"{place}, row {parser.Row}: a quote (\") opens here and is never closed. Remove it, or close it."
                );
            }

            yield return new RawRow(parser.Row, parser.Record!);
        }
    }
}
