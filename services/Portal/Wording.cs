using System.Text.RegularExpressions;
using Timetabling.Contracts.Mapping;
using Timetabling.V1;
using static Timetabling.Model.Phrases;

namespace Timetabling.Portal;

/// <summary>
/// The portal's words for states and sizes, and its rewording of messages that were written for the command line.
/// </summary>
internal static partial class Wording
{
    /// <summary>A longer time is given in whole minutes, which would be too coarse for a shorter one.</summary>
    private const int LongestInSeconds = 120;

    // These match the engine's messages letter for letter, in this order: a longer text comes before any that it contains.
    private static readonly (string Flag, string Control)[] Controls =
    [
        ("--date-order dmy or --date-order mdy", "the order of dates under Options"),
        ("--term-start, and --term-end", "its first and last days"),
        ("--term-end", "the term's last day"),
        ("the choice for cannot be", "a map line cannot be"),
        ("add --skip-unsupported to go on without it", "choose under Options to go on without it"),
        ("--encoding", "the encoding under Options"),
        ("--periods", "the number of periods"),
        ("or set allow_unplaced", "or choose to publish it as it is"),
    ];

    /// <summary>A service's message, with the portal's controls in place of the command's flags.</summary>
    public static string Plain(string message)
    {
        // The patterns go from the most particular to the most general.
        var text = MapLine().Replace(message, line => $"the map line {line.Groups["line"].Value.Trim('"')}");
        text = WithMap().Replace(text, "under Tables and columns");
        text = UseMap().Replace(text, "choose it under Tables and columns");
        text = AsInFlag().Replace(text, " under Options.").Replace("--map ", "the choice for ");
        return Controls.Aggregate(text, (plain, pair) => plain.Replace(pair.Flag, pair.Control));
    }

    /// <summary>Whether a service's message gives a mapping of a table as its remedy.</summary>
    public static bool SuggestsMapping(string message, string table) =>
        message.Contains($"--map {table}", StringComparison.Ordinal)
        || message.Contains($"--map \"{table}", StringComparison.Ordinal);

    public static ImmutableArray<Model.Warning> Plain(ImmutableArray<Model.Warning> warnings) =>
        [.. warnings.Select(warning => warning with { Message = Plain(warning.Message) })];

    public static IEnumerable<(string Message, bool IsSerious)> WarningsOf(Reading? reading) =>
        Plain(ReadingMessages.WarningsOf(reading)).Select(warning => (warning.Message, warning.IsSerious));

    public static string Of(Instance instance) =>
        $"{Count(instance.Size.Events, KindTraits.Of(instance.Kind).EventNoun)}, {Count(instance.Size.Students, "student")}";

    public static (string Text, string Tone) Of(Score score) =>
        score.Hard > 0 ? ($"{Count(score.Hard, "hard rule")} broken", "bad")
        : score.Unplaced > 0 ? ($"{score.Unplaced:N0} unplaced", "warn")
        : score.Unsectioned > 0 ? ($"{score.Unsectioned:N0} without a section", "warn")
        : ("Complete", "good");

    public static (string Text, string Tone) Of(Run run) =>
        run.State switch
        {
            Run.Types.State.Succeeded => ("Finished", "good"),
            Run.Types.State.Cancelled => ("Stopped", "warn"),
            Run.Types.State.Failed => ("Failed", "bad"),
            Run.Types.State.Stopping => ("Stopping", ""),
            _ => (
                run.Stage is Stage.Improve or Stage.Evolve ? "Searching"
                : run.Stage == Stage.Verify ? "Checking"
                : "Building",
                ""
            ),
        };

    public static string Of(TimeSpan time) =>
        time.TotalSeconds < LongestInSeconds ? $"{time.TotalSeconds:0} s" : $"{time.TotalMinutes:0} min";

    // A mapping that must be typed in, as the form has no list for it: --map "events.only=Term:Fall".
    [GeneratedRegex(@"--map (?<line>""[^""]*""|\S*ignore=[A-Z]+)")]
    private static partial Regex MapLine();

    // Such as: with --map enrolments.student=HEADER.
    [GeneratedRegex(@"with --map \S*=[A-Z]+")]
    private static partial Regex WithMap();

    // Such as: give --map rooms.COLUMN=HEADER.
    [GeneratedRegex(@"(use|give) --map \S*=[A-Z]+")]
    private static partial Regex UseMap();

    // A closing example of a flag, such as: , as in --encoding windows-1251.
    [GeneratedRegex(@", as in --\S+ \S+$")]
    private static partial Regex AsInFlag();
}
