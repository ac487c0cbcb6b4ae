using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Writes the times that events may have as a patterns table, and names each event's patterns.</summary>
internal sealed class PatternRows
{
    private readonly CourseProblem problem;

    // Events that have different times of one pattern, or other penalties, get a numbered version of it each.
    private readonly OrderedDictionary<string, List<Allowed[]>> versions = [];
    private readonly string[] namesOfEvent;

    public PatternRows(CourseProblem problem)
    {
        this.problem = problem;
        namesOfEvent = [.. problem.CourseEvents.Select(held => string.Join("; ", ByPattern(held.Times).Select(Add)))];
        var used = problem.CourseEvents.SelectMany(held => held.Times).Select(time => time.Position).ToHashSet();
        var unused = Enumerable
            .Range(0, problem.Periods.Length)
            .Where(p => problem.Periods[p].Pattern != "" && !used.Contains(p));
        foreach (var times in ByPattern(unused.Select(period => new Allowed(period))))
        {
            Add(times);
        }
    }

    public OutputTable Table =>
        new(
            "patterns",
            ["pattern", "days", "start", "minutes", "penalty", "weeks"],
            from pattern in versions
            from version in pattern.Value.Index()
            from time in version.Item
            let period = problem.Periods[time.Position]
            select new object?[]
            {
                NameOf(pattern.Key, version.Index),
                problem.DayName(time.Position),
                $"{period.Start:HH:mm}",
                period.Minutes,
                time.Penalty + period.Penalty,
                CellOf(period.Weeks),
            }
        );

    /// <summary>A spreadsheet would turn a bare 1-7 into a date.</summary>
    public static string? CellOf(Weeks weeks) => weeks == Weeks.Every ? null : $"weeks {weeks}";

    /// <summary>Empty for an event that takes ordinary periods.</summary>
    public string NamesOf(int e) => namesOfEvent[e];

    private static string NameOf(string pattern, int version) => version == 0 ? pattern : $"{pattern} ({version + 1})";

    private IEnumerable<IGrouping<string, Allowed>> ByPattern(IEnumerable<Allowed> times) =>
        times.GroupBy(time => problem.Periods[time.Position].Pattern is { Length: > 0 } name ? name : "periods");

    private string Add(IGrouping<string, Allowed> times)
    {
        versions.TryAdd(times.Key, []);
        var known = versions[times.Key];
        var version = known.FindIndex(times.SequenceEqual);
        if (version < 0)
        {
            version = known.Count;
            known.Add([.. times]);
        }

        return NameOf(times.Key, version);
    }
}
