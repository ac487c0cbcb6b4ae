namespace Timetabling.Model.Generation;

/// <summary>
/// The size of a department to generate. What is not given keeps the proportions of Table 1 in Chaudhuri and De, "Fuzzy
/// Genetic Heuristic for University Course Timetable Problem": 210 events, 90 courses, 11 cohorts, 50 teachers, 19 rooms.
/// </summary>
internal sealed record DepartmentSize(int Events = DepartmentSize.EventsInPaper)
{
    private const int EventsInPaper = 210;

    public int Courses { get; init; } = Scaled(90, Events, least: 1);

    public int Cohorts { get; init; } = Scaled(11, Events, least: 1);

    public int Teachers { get; init; } = Scaled(50, Events, least: 4);

    public int Rooms { get; init; } = Scaled(19, Events, least: 3);

    /// <summary>How many to enrol one by one, each with an elective. By default only groups are enrolled.</summary>
    public int? Students { get; init; }

    private static int Scaled(int count, int events, int least) =>
        Math.Max(least, (int)Math.Round(count * events / (double)EventsInPaper));
}
