namespace Timetabling.Formats.Tables.Reading.Shapes;

/// <summary>A list that is spread over headers such as "Course, Course 2, Course 3" or "instructor1, instructor2".</summary>
internal static class NumberedColumns
{
    public static void AddTo(Header header)
    {
        foreach (var column in header.Schema.Lists.Except(header.Mapped))
        {
            var byStem = header.Spare.ToLookup(at => Stem(header.Row[at]));
            if (header.Found(column) is { } first)
            {
                header.Sources[column] = Source.Listing(byStem[Stem(header.Row[first])].Append(first).Order());
            }
            else if (column.Headers.FirstOrDefault(byStem.Contains) is { } stem)
            {
                header.Sources[column] = Source.Listing(byStem[stem]);
            }
        }
    }

    /// <summary>The spare headers that differ only in their numbers, in sets of two or more.</summary>
    public static List<IGrouping<string, int>> SetsIn(Header header) =>
        [.. header.Spare.GroupBy(at => Stem(header.Row[at])).Where(set => set.Count() > 1)];

    private static string Stem(string header) => string.Concat(Names.Words(header).Where(word => !Names.IsCounter(word)));
}
