namespace Timetabling.Model.Scoring.Courses;

/// <summary>Broken once for each event, after the first, that a student has in one period.</summary>
internal static class EventClash
{
    private static readonly Rule Rule = new("clash", "A student has two events at once");

    public static Check Apply(Diaries diaries) => Check.Hard(
        Rule,
        from diary in diaries.All
        from period in diary.Entries.GroupBy(entry => entry.Period, entry => entry.Event)
        from extra in period.Skip(1)
        select Violation.Hard(Rule, period.First(), extra) with { Student = diary.Student });
}
