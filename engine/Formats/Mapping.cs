using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>One of the user's own names, as in --map enrolments.student=Matric.</summary>
/// <param name="Ours">A table, or a table and a column with a dot between, in lower case.</param>
/// <param name="Theirs">A file, a sheet or a header.</param>
internal sealed record Mapping(string Ours, string Theirs)
{
    /// <summary>The row of the map table that says it; null if an option does.</summary>
    public string? Row { get; init; }

    /// <summary>How messages refer to it.</summary>
    public string Place => Row is null ? $"--map {Ours}" : $"{Row}, {Ours}";

    public static Mapping Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var ours, not "" and var theirs]
            ? new Mapping(ours.ToLowerInvariant(), theirs)
            : throw new InputException($"--map cannot be {Phrases.Quote(text)}. Give TABLE=NAME or TABLE.COLUMN=HEADER.");

    /// <summary>The option as a user would type it, for a message to suggest.</summary>
    public static string Option(string ours, string theirs) => $"--map \"{ours}={theirs}\"";
}
