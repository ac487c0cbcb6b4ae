namespace Timetabling.Model.Scoring;

/// <summary>A rule that a timetable is judged by.</summary>
/// <param name="Name">The rule's stable name, as in a score's parts.</param>
/// <param name="Fault">What is wrong when it is broken, in the user's words.</param>
public sealed record Rule(string Name, string Fault);

/// <summary>One breach of a rule, and who it affects.</summary>
/// <param name="Cost">What the breach adds to the soft cost; null for a breach of a hard rule.</param>
public sealed record Violation(Rule Rule, long? Cost, ImmutableArray<int> Events)
{
    public int? Student { get; init; }

    public int? Room { get; init; }

    public int? Teacher { get; init; }

    public int? Course { get; init; }

    /// <summary>Where the user wrote the rule, if they did.</summary>
    public string Source { get; init; } = "";

    public bool IsHard => Cost is null;

    public string Describe(Problem problem, Timetable timetable)
    {
        var events = Events.Select(e =>
            timetable[e] is { } at ? $"{problem.Events[e].Id} ({problem.PeriodName(at.Period)})" : problem.Events[e].Id
        );
        string[] parts =
        [
            Phrases.List(events),
            Student is { } student ? problem.NameStudents(student) : "",
            Teacher is { } teacher ? $"teacher {problem.NameTeachers([teacher])}" : "",
            Course is { } course ? $"course {problem.AllCourses[course].Id}" : "",
            Room is { } room ? $"room {problem.Rooms[room].Id}" : "",
            Source,
        ];
        return $"{Rule.Fault}: {string.Join("; ", parts.Where(part => part != ""))}";
    }

    internal static Violation Hard(Rule rule, params ImmutableArray<int> events) => new(rule, null, events);

    internal static Violation Soft(Rule rule, long cost, params ImmutableArray<int> events) => new(rule, cost, events);
}
