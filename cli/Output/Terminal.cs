using Timetabling.Model;

namespace Timetabling.Cli.Output;

/// <summary>Standard output for results and standard error for everything else.</summary>
/// <param name="IsLive">Whether standard error is a screen that can be redrawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive)
{
    /// <summary>Those about the input so far, to be told again with the result.</summary>
    public List<Warning> Warnings { get; } = [];

    public void Print(string line = "") => Out.WriteLine(Printable(line));

    public void Note(string line) => Error.WriteLine(Printable(line));

    public void Warn(string line) => Note($"Warning: {line}");

    public void Warn(Warning warning)
    {
        Warnings.Add(warning);
        Note($"{(warning.IsSerious ? "Warning" : "Note")}: {warning.Message}");
    }

    /// <summary>Prints rows in columns: the first <paramref name="textColumns"/> flush left, the rest flush right.</summary>
    public void PrintTable(IReadOnlyList<string[]> rows, int textColumns = 1)
    {
        int[] widths = [.. rows.Count == 0 ? [] : rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
        {
            var cells = row.Select(
                (cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
            );
            Print($"  {string.Join("  ", cells)}".TrimEnd());
        }
    }

    /// <summary>Users' text must not move the cursor, change colours or reverse the direction of a line.</summary>
    private static string Printable(string line) =>
        string.Concat(
            line.Select(c =>
                c is '\n' or '\r' or '\t' ? ' '
                : char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '\uFFFD'
                : c
            )
        );
}
