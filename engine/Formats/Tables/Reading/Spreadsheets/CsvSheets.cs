using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>Files of comma-, semicolon-, tab- or bar-separated values.</summary>
internal static class CsvSheets
{
    private const string Delimiters = ",;\t|";

    // A delimiter that is not among a file's first characters is not in its header.
    private const int CharactersSampled = 1 << 16;

    public static bool IsCsv(string path) => Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".tab" or ".txt";

    public static Sheet Of(string path, string? encoding) => new(path, null, sheet => Divide(sheet, encoding));

    private static IEnumerable<IEnumerable<RawRow>> Divide(Sheet sheet, string? encoding)
    {
        var file = new TextFile(sheet.File, encoding);
        if (file.Lines > Limits.TableRows)
        {
            throw new InputException(
                $"{sheet.File}: it has more than the limit of {Limits.TableRows:N0} rows. Split the problem up."
            );
        }

        sheet.Caveat = file.Guess is { } guess ? new Warning(guess, IsSerious: false) : null;
        using var reader = file.Open();
        var start = new char[CharactersSampled];
        var length = reader.ReadBlock(start, 0, start.Length);
        return Delimiters
            .Where(delimiter => delimiter == ',' || start.AsSpan(0, length).Contains(delimiter))
            .Select(delimiter => Rows(file, delimiter, sheet.Place));
    }

    private static IEnumerable<RawRow> Rows(TextFile file, char delimiter, string place)
    {
        var reader = file.Open();
        using var parser = new CsvParser(
            reader,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,

                // A quote within a cell, as in ="007" or 5" disk, is just a character.
                BadDataFound = null,
            }
        );

        // The parser holds a row whole however long it is, and asks for more only when that row is still unfinished.
        var number = 1;
        var line = 0;
        var inRow = 0;
        reader.OnRead = characters =>
        {
            if (inRow > Limits.RowCharacters)
            {
                throw parser.RawRow > line + 1
                    ? UnclosedQuote(place, number)
                    : new InputException(
                        $"{place}, row {number}: {RawRow.TooLong(Limits.RowCharacters)} If a quote (\") opens here, close it."
                    );
            }

            inRow += characters;
        };
        while (parser.Read())
        {
            // A quote that is never closed swallows the rows after it.
            if (parser.RawRow > line + 1 && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
            {
                throw UnclosedQuote(place, number);
            }

            yield return RawRow.Of(place, number, parser.Record!);
            number++;
            line = parser.RawRow;
            inRow = 0;
        }
    }

    private static InputException UnclosedQuote(string place, int row) =>
        new($"{place}, row {row}: a quote (\") opens here and is never closed. Remove it, or close it.");
}
