using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>One way of dividing a sheet into cells, and the first rows that it gives, among which is the header.</summary>
internal sealed record Division(IEnumerable<RawRow> Rows, List<RawRow> Top);

/// <summary>A CSV file or a sheet of a workbook. It is not opened until its rows are asked for.</summary>
/// <param name="divide">The ways of dividing it into cells, the likeliest first: a CSV file has one for each delimiter.</param>
internal sealed class Sheet(string file, string? sheetName, Func<Sheet, IEnumerable<IEnumerable<RawRow>>> divide)
{
    // A title and notes may stand above the header.
    private const int TopRows = 30;

    private List<Division>? divisions;

    public string File => file;

    public bool IsOfWorkbook => sheetName is not null;

    /// <summary>The sheet's name, or the file's without its extension.</summary>
    public string Name => sheetName ?? FileStem;

    public string FileStem => Path.GetFileNameWithoutExtension(file);

    /// <summary>How messages refer to it.</summary>
    public string Place { get; } = sheetName is null ? Path.GetFileName(file) : $"{Path.GetFileName(file)}, sheet {sheetName}";

    /// <summary>What the user must be told if it is read, such as that its encoding was guessed.</summary>
    public Warning? Caveat { get; set; }

    /// <summary>None if it has nothing in it.</summary>
    public List<Division> Divisions => divisions ??= Divide();

    private List<Division> Divide()
    {
        var found = new List<Division>();
        InputException? failure = null;
        foreach (var rows in divide(this))
        {
            var top = new List<RawRow>();
            try
            {
                top.AddRange(rows.Where(row => !row.IsBlank).Take(TopRows));
            }
            catch (InputException e)
            {
                // Quotes may seem unclosed under the wrong delimiter. Under the right one, reading the table will report it.
                failure ??= e;
            }

            if (top.Count > 0)
            {
                found.Add(new Division(rows, top));
            }
        }

        return found.Count > 0 || failure is null ? found : throw failure;
    }
}
