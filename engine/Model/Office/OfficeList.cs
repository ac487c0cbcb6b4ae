namespace Timetabling.Model.Office;

/// <summary>What an exams office prints. The names are those that users ask for them by.</summary>
internal enum ListKind
{
    Doors,
    Registers,
    Duties,
    Clashes,
    Arrangements,
    Papers,
}

/// <summary>One room's or one person's part of a list. A cell is text, a number, a date or null.</summary>
/// <param name="Key">What its heading says, as cells for a sheet.</param>
internal sealed record ListPage(string Heading, string Detail, object?[] Key, List<object?[]> Rows);

/// <summary>A list to print, or to open as a sheet.</summary>
/// <param name="KeyColumns">What a sheet has before <paramref name="Columns"/>, in place of headings.</param>
internal sealed record OfficeList(ListKind Kind, string Title, string[] KeyColumns, string[] Columns, IEnumerable<ListPage> Pages)
{
    /// <summary>Whether its pages go to different people, so that each starts a sheet of paper.</summary>
    public bool IsHandedOut => Kind is not (ListKind.Clashes or ListKind.Papers);

    /// <summary>Whether it shows who has an arrangement.</summary>
    public bool IsConfidential => Kind is ListKind.Arrangements or ListKind.Clashes;

    public string Name => Kind.ToString().ToLowerInvariant();
}

/// <summary>Whose part of a timetable is wanted. All that are given must match.</summary>
internal sealed record ListFilter(int? Room = null, string? Department = null, int? Student = null, int? Invigilator = null);
