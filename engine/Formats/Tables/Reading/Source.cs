using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Formats.Tables.Values;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The cells of a row that one column is read from.</summary>
/// <param name="Parts">
/// Each gives an item of a list, by joining the cells at its positions. Most columns have one part, of one position.
/// </param>
internal sealed record Source(ImmutableArray<ImmutableArray<int>> Parts)
{
    /// <summary>For a tick matrix, what a tick stands for in each of the parts.</summary>
    public ImmutableArray<string> Ticked { get; init; } = [];

    public IEnumerable<int> Positions => Parts.SelectMany(part => part);

    public bool IsJoined { get; } = Parts.Any(part => part.Length > 1);

    public bool IsSpread => Parts.Length > 1 || !Ticked.IsEmpty;

    public static Source At(int position) =>
        new([
            [position],
        ]);

    public static Source Joining(params ImmutableArray<int> positions) => new([positions]);

    public static Source Listing(IEnumerable<int> positions) => new([.. positions.Select(at => ImmutableArray.Create(at))]);

    /// <summary>
    /// "MATH" and "101" are "MATH 101". Numbers get a hyphen between them, to keep 1 and 23 apart from 12 and 3.
    /// </summary>
    public static string Join(string first, string second) =>
        first == "" || second == "" ? first + second
        : char.IsAsciiDigit(first[^1]) && char.IsAsciiDigit(second[0]) ? $"{first}-{second}"
        : $"{first} {second}";

    /// <summary>With semicolons between the items of a list.</summary>
    public string TextOf(RawRow row) => Parts is [[var only]] && Ticked.IsEmpty ? row[only] : string.Join(';', Items(row));

    private IEnumerable<string> Items(RawRow row)
    {
        for (var i = 0; i < Parts.Length; i++)
        {
            var item =
                Ticked.IsEmpty ? Parts[i].Select(at => CellText.Id(row[at]) ?? row[at]).Aggregate(Join)
                : CellText.Tick(row[Parts[i][0]]) == true ? Ticked[i]
                : "";
            if (item != "")
            {
                yield return item;
            }
        }
    }
}
